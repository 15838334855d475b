// On: both
// Each bank loads its own accounts, a stub for each account of the other bank that it has dealt
// with, the transfers that touch its own accounts, and the devices that sign in to them.
CREATE CONSTRAINT account_iban IF NOT EXISTS FOR (a:Account) REQUIRE a.iban IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///accounts.csv' AS row
CREATE (a:Account {iban: row.iban, bank: row.bank})
FOREACH (_ IN CASE row.flagged WHEN 'true' THEN [1] ELSE [] END | SET a:Flagged)
RETURN count(*) AS accounts;

LOAD CSV WITH HEADERS FROM 'file:///transfers.csv' AS row
MATCH (payer:Account {iban: row.payer}), (payee:Account {iban: row.payee})
CREATE (payer)-[:TRANSFER {at: datetime(row.at), amount: toFloat(row.amount), days: row.days}]->(payee)
RETURN count(*) AS transfers;

LOAD CSV WITH HEADERS FROM 'file:///signins.csv' AS row
MATCH (account:Account {iban: row.iban})
MERGE (device:Device {id: row.device})
CREATE (device)-[:SIGNS_IN]->(account)
RETURN count(*) AS signIns;

// On: bank-a
// Returns: payee = A-9002
MATCH (:Account {iban: 'A-9001'})-[:TRANSFER]->(payee) RETURN payee.iban AS payee;
