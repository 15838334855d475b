// On: bank-a
// Screen new customers against bank B's flagged accounts. One run serves them all.
// Returns: customer = A-9003
MATCH (a:Account) WHERE a.iban IN ['A-9001', 'A-9002', 'A-9003', 'A-9004']
WITH collect(a) AS customers
CALL blindhop.distances('payments', customers, [{remoteSet: 'flagged'}], {maxDistance: 3})
YIELD source, distance
WHERE distance IS NOT NULL
RETURN source.iban AS customer, distance ORDER BY distance, customer DESC;

// In Neo4j Browser, explain draws a query.
// Returns: distance = 4.0
CALL blindhop.explain('payments', 'A-9001', {remoteSet: 'flagged'}, {maxDistance: 6});
