package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * Which database serves a peer. Community has no commands for aliases or the default database, so
 * these tests write what Enterprise's commands write into the system graph.
 */
class DatabasesIT extends WithBanks {
  private static final Label DATABASE = Label.label("Database");
  private static final Label DATABASE_NAME = Label.label("DatabaseName");

  private static void inSystemGraph(Consumer<Transaction> change) {
    try (Transaction tx = b.service.database("system").beginTx()) {
      change.accept(tx);
      tx.commit();
    }
  }

  @Test
  void anAliasServesItsDatabasesIndexesUntilTheyAreDropped() {
    banks.load("a1-b1 b1-b9").build();
    inSystemGraph(
        tx -> {
          Node alias = tx.createNode(DATABASE_NAME);
          alias.setProperty("name", "ledger");
          alias.setProperty("namespace", "system-root");
          alias.setProperty("primary", false);
          alias.createRelationshipTo(
              tx.findNode(DATABASE, "name", "neo4j"), RelationshipType.withName("TARGETS"));
        });
    try {
      b.trust(a, a.port(), Banks.RULES + ", \"database\": \"Ledger\"");
      assertThat(banks.distance("a1", remote("b9"))).isEqualTo(2.0);

      b.call("index.drop", "g");

      assertRefused(() -> banks.distance("a1", remote("b9")), "no index named 'g'");
    } finally {
      inSystemGraph(
          tx -> {
            Node alias = tx.findNode(DATABASE_NAME, "name", "ledger");
            alias.getRelationships().forEach(target -> target.delete());
            alias.delete();
          });
    }
  }

  @Test
  void aPeerWithNoDatabaseOfItsOwnFollowsTheDefaultOne() {
    banks.load("a1-b1 b1-b9").build();
    assertThat(banks.distance("a1", remote("b9"))).isEqualTo(2.0);

    makeDefault("system");
    try {
      assertRefused(() -> banks.distance("a1", remote("b9")), "database", "not available");
    } finally {
      makeDefault("neo4j");
    }

    assertThat(banks.distance("a1", remote("b9"))).isEqualTo(2.0);
  }

  private static void makeDefault(String name) {
    inSystemGraph(
        tx ->
            tx.findNodes(DATABASE)
                .forEachRemaining(
                    node -> node.setProperty("default", node.getProperty("name").equals(name))));
  }
}
