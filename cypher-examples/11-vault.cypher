// On: bank-a
// Bank B's peers file lets us keep vaults there. It gets ciphertexts, and we keep one key file.
CALL blindhop.vault.drop('archive', false);

// Returns: relationshipCount = 4
CALL blindhop.vault.create('archive', {
  nodeLabels: 'Watched', keyProperty: 'iban', orientation: 'NATURAL',
  relationshipWeightProperty: 'days', host: 'bank-b'})
YIELD nodeCount, relationshipCount, keyFile;

// Bank B serves what it cannot read. Our own records have a gap, so there is no path yet.
// Returns: distance = null
CALL blindhop.vault.shortestPath('archive', 'A-9001', 'A-9004') YIELD distance;

// A court order fills the gap.
CALL blindhop.vault.addRelationship('archive', 'B-9001', 'B-9003', 1.0);

// Returns: distance = 3.0
// Returns: keys = [A-9001, A-9002, B-9001, B-9003, A-9003, A-9004]
CALL blindhop.vault.shortestPath('archive', 'A-9001', 'A-9004') YIELD distance, keys;

// A part of a known path needs no new search.
// Returns: fromHistory = true
CALL blindhop.vault.shortestPath('archive', 'A-9002', 'A-9003') YIELD distance, fromHistory;

// The graph can always come back.
// Returns: relationships = 5
CALL blindhop.vault.export('archive') YIELD source RETURN count(*) AS relationships;
