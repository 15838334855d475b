// On: both
// Two more protocols suit a small boundary, so both banks mark the accounts of this one case.
// Returns: marked = true
MATCH (a:Account) WHERE a.iban =~ '.-900[1-4]' SET a:Watched
RETURN count(*) > 0 AS marked;

// On: bank-a
CALL blindhop.index.build('watched', {
  nodeLabels: 'Watched', keyProperty: 'iban', ownerProperty: 'bank', peer: 'bank-b',
  relationshipWeightProperty: 'days', replace: true})
YIELD boundaryNodeCount;

// On: bank-b
CALL blindhop.index.build('watched', {
  nodeLabels: 'Watched', keyProperty: 'iban', ownerProperty: 'bank', peer: 'bank-a',
  relationshipWeightProperty: 'days', replace: true})
YIELD boundaryNodeCount;

// On: bank-a
// The default, privhop, stops a noisy number of iterations after it has the answer.
// Returns: distance = 3.0
CALL blindhop.distance('watched', 'A-9001', 'A-9004') YIELD distance, stop, iterations, rounds;

// Dijkstra takes a fixed number of steps, so even their number tells nothing.
// Returns: distance = 3.0
// Returns: stop = full
CALL blindhop.distance('watched', 'A-9001', 'A-9004', {protocol: 'dijkstra'})
YIELD distance, stop, iterations, rounds;

// BFS needs the fewest rounds, and hides how large each bank's private graph is.
// Returns: distance = 3.0
CALL blindhop.distance('watched', 'A-9001', 'A-9004', {protocol: 'bfs'})
YIELD distance, stop, iterations, rounds;
