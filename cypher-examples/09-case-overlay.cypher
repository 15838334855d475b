// On: both
// A public company registry: a chain of holdings from C-1 to C-6.
UNWIND range(1, 5) AS i
MERGE (owner:Company {id: 'C-' + i})
MERGE (owned:Company {id: 'C-' + (i + 1)})
MERGE (owner)-[:OWNS]->(owned);

MATCH (shell:Company {id: 'C-2'}), (pep:Company {id: 'C-6'})
SET shell.tags = ['shell'], pep.tags = ['pep'];

// It is indexed once, for all analysts.
// Returns: nodeCount = 6
CALL blindhop.publicGraph.build('registry', {
  nodeLabels: 'Company', relationshipTypes: 'OWNS', keyProperty: 'id', keywordProperty: 'tags',
  replace: true})
YIELD nodeCount, keywordCount;

// On: bank-a
// A case's own links lie on top, for you alone, until you drop them.
// C-1 and C-5 are in both graphs: they are portals.
// Returns: portalCount = 2
CALL blindhop.overlay.attach('case-17', 'registry', {
  relationships: [['A-9001', 'C-1'], ['A-9001', 'nominee'], ['nominee', 'C-5']],
  keywords: {nominee: ['mule']}, replace: true})
YIELD portalCount;

// The case shortens the way between them from 4 to 3.
// Returns: distance = 3.0
CALL blindhop.overlay.portals('case-17') YIELD source, target, distance;

// Which politically exposed company is nearest to our account?
// Returns: key = C-6
// Returns: distance = 3.0
CALL blindhop.overlay.nearest('case-17', 'A-9001', 'pep') YIELD key, distance, node;

// Who sits closest to a mule, a shell and a PEP at once?
// Returns: weight = 5.0
CALL blindhop.overlay.blinks('case-17', ['mule', 'shell', 'pep'], {maxDistance: 4, k: 3})
YIELD root, matches, weight;

// Which three of them are the tightest group?
// Returns: weight = 9.0
CALL blindhop.overlay.rclique('case-17', ['mule', 'shell', 'pep'], {maxDistance: 4})
YIELD matches, weight;
