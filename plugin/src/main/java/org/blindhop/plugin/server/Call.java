package org.blindhop.plugin.server;

import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Scan;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/**
 * What Neo4j injects into a procedure: the server's Blindhop, and who is calling in which database.
 */
public record Call(Blindhop blindhop, String database, String user) {
  public DatabaseCatalogs catalogs() {
    return blindhop.catalogs().of(database);
  }

  /**
   * Reads a projection once, in the user's own transaction, so that it holds only what they may
   * read.
   */
  public BankGraph project(
      String noun, Projection projection, Transaction transaction, Cancellation cancellation) {
    return catalogs()
        .project(
            noun,
            projection,
            cancellation,
            (counts, progress) -> Scan.within(transaction, projection, counts, progress));
  }

  public Caller about(@Nullable String index, Cancellation cancellation) {
    return about("an index", index, cancellation);
  }

  public Caller about(String kind, @Nullable String name, Cancellation cancellation) {
    return new Caller(user, database, Names.of(kind, name), cancellation);
  }
}
