// On: both
// Each operator puts the other's address and fingerprint into conf/blindhop-peers.json.
// The demo has done that already.
CALL blindhop.identity() YIELD organization, address, fingerprint;

// On: bank-a
// Returns: trusted = true
CALL blindhop.peer.check('bank-b') YIELD reachable, trusted, policy
RETURN reachable, trusted, policy.indexes AS indexes, policy.sets AS sets;
