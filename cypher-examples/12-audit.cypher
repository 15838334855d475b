// On: bank-b
// Bank B's record of what it was asked. It has no endpoint of bank A's, and no distance.
// Returns: outcome = answered
CALL blindhop.audit({direction: 'in', limit: 3})
YIELD peer, index, outcome, remoteKeys, remoteSets, disclosed, epsilon;

// Returns: intact = true
CALL blindhop.audit.verify() YIELD intact, entries, lastHash;
