// On: bank-a
// Devices belong to neither bank. One that both have seen is one node, and neither learns which.
CALL blindhop.index.build('rings', {
  nodeLabels: ['Account', 'Device'], keyProperty: {Account: 'iban', Device: 'id'},
  relationshipTypes: ['TRANSFER', 'SIGNS_IN'], sharedLabels: 'Device',
  ownerProperty: 'bank', peer: 'bank-b', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, warnings;

// On: bank-b
CALL blindhop.index.build('rings', {
  nodeLabels: ['Account', 'Device'], keyProperty: {Account: 'iban', Device: 'id'},
  relationshipTypes: ['TRANSFER', 'SIGNS_IN'], sharedLabels: 'Device',
  ownerProperty: 'bank', peer: 'bank-a', sets: {flagged: 'Flagged'}, replace: true})
YIELD nodeCount, warnings;

// On: bank-a
// No chain of transfers leads from A-9006 to anything flagged.
// Returns: distance = null
CALL blindhop.distance('payments', 'A-9006', {remoteSet: 'flagged'}, {maxDistance: 6}) YIELD distance;

// But a phone that signs in to it also signs in to a flagged account.
// Returns: distance = 2.0
CALL blindhop.distance('rings', 'Account:A-9006', {remoteSet: 'flagged'}, {maxDistance: 6})
YIELD distance, matchedAt;

// Is it the account that we suspect? With hideKeys, bank B is not told which one we mean.
// Returns: distance = 2.0
CALL blindhop.distance('rings', 'Account:A-9006', {remote: 'Account:B-9004'}, {maxDistance: 6, hideKeys: true})
YIELD distance;
