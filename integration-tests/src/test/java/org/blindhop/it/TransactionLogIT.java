package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Projection;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** What a member reads from its transaction log. */
@Tag("long")
class TransactionLogIT extends WithFeeds {
  @Test
  void everyKindOfValueReadsAsItDoesFromTheStore() {
    Reader told = Reader.on(cluster.leader);
    Reader logged = Reader.on(cluster.follower);
    List<Object> values =
        new ArrayList<>(
            List.of(
                true,
                (byte) -1,
                (short) 300,
                70_000,
                Long.MIN_VALUE,
                0.1f,
                0.1,
                'c',
                "",
                "Zoë 銀行 🏦",
                "long".repeat(20_000),
                new byte[] {1, -2},
                new int[] {3, 4},
                new double[] {0.5},
                new String[] {"x", "é"},
                new String[0]));
    values.addAll(
        (List<?>)
            cluster
                .leader
                .run(
                    """
        RETURN [date('1969-07-20'), time('23:30:00.5-05:00'), localtime('01:02'), duration('P1M2DT3.5S'),
          datetime('2026-03-29T03:30:00.000000001[Europe/Berlin]'), datetime('1960-01-01T00:00-03:30'),
          localdatetime('2026-01-02T03:04'), point({x: 1, y: 2})] AS all
        """)
                .get(0)
                .get("all"));

    for (Object value : values) {
      try (Transaction tx = cluster.leader.database().beginTx()) {
        Node node =
            tx.findNodes(Label.label("N")).stream().toList().stream()
                .findAny()
                .orElseGet(() -> tx.createNode(Label.label("N"), Label.label("M")));
        node.setProperty("key", 1);
        node.setProperty("value", value);
        tx.commit();
      }
      cluster.replicate();

      assertThat(logged.changes().orElseThrow()).hasSize(1).isEqualTo(told.changes().orElseThrow());
    }
  }

  @Test
  void paymentsReadAsTheyDoFromTheStore() {
    Map<String, Object> config =
        Map.of(
            "nodeLabels",
            "N",
            "relationshipTypes",
            "R",
            "keyProperty",
            "key",
            "timeProperty",
            "at",
            "amountProperty",
            "sum",
            "transactionNodes",
            Map.of("label", "T", "from", "FROM", "to", "TO"));
    Projection payments = Projection.of(new ConfigMap(config, Projection.KEYS));
    Reader told = Reader.on(cluster.leader, payments);
    Reader logged = Reader.on(cluster.follower, payments);

    for (String write :
        List.of(
            "CREATE (u:N {key: 1})-[:FROM]->(:T {at: datetime('2026-01-02T03:04+05:00'), sum: 7.5})-[:TO]->(v:N {key: 2}), (u)-[:R {at: datetime(), sum: 1}]->(v)",
            "MATCH (t:T), ()-[r:R]->() SET t.sum = 8, r.at = t.at",
            "MATCH (t:T) DETACH DELETE t")) {
      cluster.write(write);

      assertThat(logged.changes().orElseThrow())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(told.changes().orElseThrow());
    }
  }

  @Test
  void ownAndReplicatedCommitsComeInTheirOrder() {
    Reader reader = Reader.on(cluster.leader);
    for (String key : List.of("own", "replicated", "own again", "replicated again")) {
      cluster.write("MERGE (n:N) SET n.key = $0", key);
      cluster.changeLeader();
    }

    assertThat(reader.keys()).containsExactly("own", "replicated", "own again", "replicated again");
  }

  @Test
  void theLogIsFollowedFromFileToFile() {
    Reader reader = Reader.on(cluster.follower);
    for (int commits = 1; commits < 6; commits++) {
      fillLogFiles(commits);
      assertThat(reader.changes().orElseThrow()).hasSize(commits);
    }
  }

  @Test
  void aFormerLeaderNeedsNoneOfTheLogThatItWrote() throws IOException {
    Reader reader = Reader.on(cluster.leader);
    fillLogFiles(8);
    // As under steady writes, the reader never sees the log's end.
    for (String key : List.of("a", "b", "c")) {
      long wanted = reader.store().lastTransaction();
      cluster.write("CREATE (:N {key: $0})", key);
      assertThat(reader.feed().changesUpTo(wanted, Cancellation.NEVER)).isPresent();
    }
    prune(cluster.leader);
    cluster.changeLeader();
    cluster.write("CREATE (:N {key: 'd'})");

    assertThat(reader.keys()).containsExactly("c", "d");
  }
}
