package org.blindhop.plugin.server;

import java.util.function.Consumer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Mirror;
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
   *
   * @param warn is told what looks wrong in the data
   */
  public BankGraph project(
      String noun,
      Projection projection,
      Transaction transaction,
      Cancellation cancellation,
      Consumer<String> warn) {
    return catalogs()
        .project(
            noun,
            projection,
            cancellation,
            (counts, progress) -> {
              Mirror mirror = Scan.within(transaction, projection, counts, progress);
              mirror.warnings().forEach(warn);
              return mirror;
            });
  }

  public Caller about(@Nullable String index, Cancellation cancellation) {
    return about("an index", index, cancellation);
  }

  public Caller about(String kind, @Nullable String name, Cancellation cancellation) {
    return new Caller(user, database, Names.of(kind, name), cancellation);
  }
}
