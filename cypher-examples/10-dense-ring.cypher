// On: bank-a
// Five accounts that all pay each other, one of which also pays a company in the registry.
// Returns: relationshipCount = 11
UNWIND range(1, 5) AS i UNWIND range(1, i - 1) AS j
WITH collect(['R-' + i, 'R-' + j]) + [['R-1', 'C-3']] AS transfers
CALL blindhop.overlay.attach('ring', 'registry', {relationships: transfers, replace: true})
YIELD relationshipCount
RETURN relationshipCount;

// Peeling finds the ring: 10 relationships among 5 accounts.
// Returns: density = 2.0
// Returns: members = [R-1, R-2, R-3, R-4, R-5]
CALL blindhop.overlay.densest('ring', {metric: 'DG'}) YIELD keys, density
UNWIND keys AS key WITH key, density ORDER BY key
RETURN collect(key) AS members, density;

// Under DW every payment counts: three of 10 between two accounts.
// Returns: density = 15.0
CALL blindhop.overlay.attach('smurfs', 'registry', {
  relationships: [['S-1', 'S-2', 10], ['S-1', 'S-2', 10], ['S-2', 'S-1', 10]], replace: true})
YIELD name
CALL blindhop.overlay.densest(name, {metric: 'DW'}) YIELD keys, density
RETURN keys, density;
