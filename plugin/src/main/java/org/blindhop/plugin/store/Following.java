package org.blindhop.plugin.store;

/** How an index learned of its latest commits, in the words of {@code index.list}. */
enum Following {
  NO_COMMIT_YET("NO_COMMIT_YET"),
  LOCAL_COMMITS("LOCAL_COMMITS"),
  TRANSACTION_LOG("TRANSACTION_LOG"),
  NOT_ENRICHED(
      "SCANS: A commit that this server was not told of is not fully enriched in the transaction log. In a cluster, set the database's option txLogEnrichment to 'FULL'. A change of the schema costs one scan even then."),
  PRUNED(
      "SCANS: The transaction log was pruned before the index had read it. If that recurs, keep more of it with db.tx_log.rotation.retention_policy."),
  TOO_MUCH(
      "SCANS: More changed at once than an index keeps in memory. If that recurs, write in smaller transactions."),
  UNREADABLE(
      "SCANS: A commit could not be read from the transaction log. If that recurs, check the log's disk, or use the member that takes the writes."),
  UNSUPPORTED(
      "SCANS: Blindhop cannot read the transaction log of this Neo4j release. Upgrade Blindhop, or use the member that takes the writes.");

  final String description;

  Following(String description) {
    this.description = description;
  }
}
