// On: bank-a
// Follow the money, and add up the days that each transfer took. LOAD CSV left those as text.
CALL blindhop.index.build('flow', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban', ownerProperty: 'bank',
  peer: 'bank-b', orientation: 'NATURAL', relationshipWeightProperty: 'days', replace: true})
YIELD relationshipCount;

// On: bank-b
CALL blindhop.index.build('flow', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban', ownerProperty: 'bank',
  peer: 'bank-a', orientation: 'NATURAL', relationshipWeightProperty: 'days', replace: true})
YIELD relationshipCount;

// On: bank-a
// Returns: distance = 2.0
CALL blindhop.distance('flow', 'A-9001', {remote: 'B-9004'}, {maxDistance: 30}) YIELD distance;

// Nothing flows back.
// Returns: distance = null
CALL blindhop.distance('flow', {remote: 'B-9004'}, 'A-9001', {maxDistance: 30}) YIELD distance;
