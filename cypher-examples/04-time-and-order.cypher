// On: bank-a
// To follow money, an index needs the transfers' direction, times and amounts.
CALL blindhop.index.build('money', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban',
  orientation: 'NATURAL', timeProperty: 'at', amountProperty: 'amount',
  ownerProperty: 'bank', peer: 'bank-b', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, warnings;

// On: bank-b
CALL blindhop.index.build('money', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban',
  orientation: 'NATURAL', timeProperty: 'at', amountProperty: 'amount',
  ownerProperty: 'bank', peer: 'bank-a', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, warnings;

// On: bank-a
// Did large sums move from A-9001 to anything flagged, in March, each step after the last?
// Returns: distance = 4.0
CALL blindhop.distance('money', 'A-9001', {remoteSet: 'flagged'},
  {maxDistance: 6, since: '2026-03-01', until: '2026-04-01', minAmount: 1000, timeOrdered: true})
YIELD distance;

// A-9005 looks even closer.
// Returns: distance = 3.0
CALL blindhop.distance('money', 'A-9005', {remoteSet: 'flagged'}, {maxDistance: 6}) YIELD distance;

// But it paid two weeks after the money had moved on. Once order counts, that link is gone.
// Returns: distance = null
CALL blindhop.distance('money', 'A-9005', {remoteSet: 'flagged'}, {maxDistance: 6, timeOrdered: true})
YIELD distance;
