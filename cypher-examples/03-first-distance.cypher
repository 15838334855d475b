// On: bank-a
// Each bank indexes its own part. Nothing crosses the wire yet.
CALL blindhop.index.build('payments', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban',
  ownerProperty: 'bank', peer: 'bank-b', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, boundaryNodeCount, cutRelationshipCount;

// On: bank-b
CALL blindhop.index.build('payments', {
  nodeLabels: 'Account', relationshipTypes: 'TRANSFER', keyProperty: 'iban',
  ownerProperty: 'bank', peer: 'bank-a', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, boundaryNodeCount, cutRelationshipCount;

// On: bank-a
// Are two of our customers connected? Alone, bank A sees no path.
// Returns: hops = null
MATCH (a:Account {iban: 'A-9001'}), (b:Account {iban: 'A-9004'})
OPTIONAL MATCH path = shortestPath((a)-[:TRANSFER*]-(b))
RETURN length(path) AS hops;

// Together with bank B it finds one. Bank B learns neither the two accounts nor the answer.
// Returns: distance = 6.0
CALL blindhop.distance('payments', 'A-9001', 'A-9004', {maxDistance: 6})
YIELD distance, rounds, bytes, millis;

// How far is the first from anything that bank B has flagged? Bank A does not learn what that is.
// Returns: distance = 4.0
CALL blindhop.distance('payments', 'A-9001', {remoteSet: 'flagged'}, {maxDistance: 6})
YIELD distance, rounds, bytes, millis;
