package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;

class LiveDataIT extends WithBanks {
  private static Object distance() {
    return banks.distance("a1", remote("b9"), Map.of("maxDistance", 100));
  }

  @Test
  void theNextQuerySeesEveryKindOfCommitAtEitherBank() {
    banks.load("a1-b1:1 b1-b2:10 b2-b9:10").buildWeighted();
    assertThat(distance()).isEqualTo(21.0);

    banks.add("b1-b3:5 b3-b9:5");
    assertThat(distance()).as("new node and relationships").isEqualTo(11.0);
    b.run("MATCH ({key: 'b3'})-[r]->() SET r.weight = 2");
    assertThat(distance()).as("lighter").isEqualTo(8.0);
    b.run("MATCH ({key: 'b3'})-[r]->() SET r.weight = 1.25");
    assertThat(distance()).as("finer").isEqualTo(7.25);
    b.run("MATCH ({key: 'b3'})-[r]->() SET r.weight = 9");
    assertThat(distance()).as("heavier").isEqualTo(15.0);
    b.run("MATCH (n {key: 'b3'}) REMOVE n:N");
    assertThat(distance()).as("label removed").isEqualTo(21.0);
    b.run("MATCH (n {key: 'b3'}) SET n:N");
    assertThat(distance()).as("label added to a node with relationships").isEqualTo(15.0);
    banks.add("a1-a2:1 a2-b9:1");
    assertThat(distance()).as("new cut").isEqualTo(2.0);
    a.run("MATCH ({key: 'a1'})-[r]->({key: 'a2'}) DELETE r");
    assertThat(distance()).as("relationship deleted").isEqualTo(15.0);
    b.run("MATCH (n {key: 'b3'}) DETACH DELETE n");
    assertThat(distance()).as("node deleted").isEqualTo(21.0);
    b.run("MATCH (n {key: 'b2'}) SET n:Flagged");
    assertThat(banks.distance("a1", Map.of("remoteSet", "flagged"))).isEqualTo(11.0);
    b.run("MATCH (n {key: 'b2'}) REMOVE n:Flagged SET n.key = 'b22'");
    assertThat(banks.distance("a1", Map.of("remoteSet", "flagged"))).isNull();
    assertThat(banks.distance("a1", remote("b22"))).as("key changed").isEqualTo(11.0);
  }

  @Test
  void uncommittedAndRolledBackWritesAreNotSeen() {
    banks.load("a1-b1 b1-b2 b2-b9").build();

    try (Transaction open = b.database().beginTx()) {
      open.execute("MATCH (u {key: 'b1'}), (v {key: 'b9'}) CREATE (u)-[:R]->(v)").close();
      assertThat(distance()).isEqualTo(3.0);
      open.rollback();
    }

    assertThat(distance()).isEqualTo(3.0);
  }

  @Test
  void badDataIsNamedAtHomeOnlyUntilItIsMended() throws IOException {
    banks.load("a1-b1:1 b1-b9:1").buildWeighted();

    banks.add("b9-bHIDDEN:-777");

    assertRefused(() -> b.call("distance", "g", "b1", "b9"), "'bHIDDEN'", "'weight'", "-777");
    assertThat(b.row("index.list")).containsEntry("status", "FAILED");
    assertThatThrownBy(LiveDataIT::distance)
        .hasMessageContainingAll("'bank-b'", "operator must mend")
        .hasMessageNotContainingAny("HIDDEN", "777");
    assertThat(b.log() + b.call("audit")).doesNotContain("HIDDEN");
    b.run("MATCH ()-[r]->({key: 'bHIDDEN'}) DELETE r");
    assertThat(distance()).isEqualTo(2.0);

    b.run("CREATE (:N {key: 'b9', twin: true})");
    assertRefused(() -> b.call("distance", "g", "b1", "b9"), "Two nodes", "'b9'");
    b.run("MATCH (n {twin: true}) SET n.key = 'b10'");
    assertThat(distance()).isEqualTo(2.0);
  }

  @Test
  void whatAnotherPluginsTriggerWritesIsSeen() {
    banks.load("a1-b1 b1-b2 b2-b3 b3-b9").build();
    // Neo4j calls listeners in no set order, so of several some are likely to come after ours.
    List<TransactionEventListenerAdapter<Object>> triggers =
        Stream.generate(LiveDataIT::shortcutTrigger).limit(8).toList();
    triggers.forEach(trigger -> b.service.registerTransactionEventListener("neo4j", trigger));
    try {
      b.run("CREATE (:Unrelated)");
    } finally {
      triggers.forEach(trigger -> b.service.unregisterTransactionEventListener("neo4j", trigger));
    }

    assertThat(distance()).isEqualTo(2.0);
    assertThat(b.row("index.list")).containsEntry("nodeCount", 5L + triggers.size());
  }

  private static TransactionEventListenerAdapter<Object> shortcutTrigger() {
    return new TransactionEventListenerAdapter<>() {
      @Override
      public Object beforeCommit(
          TransactionData data, Transaction tx, GraphDatabaseService database) {
        Label label = Label.label("N");
        tx.findNode(label, "key", "b1")
            .createRelationshipTo(tx.findNode(label, "key", "b9"), RelationshipType.withName("R"));
        tx.createNode(label).setProperty("key", "b" + UUID.randomUUID());
        return this;
      }
    };
  }

  @Test
  void buildsAndQueriesBesideAWriterSeeWholeCommitsOnly() {
    // Many nodes make a scan long enough for commits to fall into it.
    banks.load("a1-b1 b1-b2 b2-b9").build();
    b.run("UNWIND range(1, 3000) AS i CREATE (:N {key: 'bx' + i})-[:R]->(:N {key: 'by' + i})");
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Integer> writer =
        CompletableFuture.supplyAsync(
            () -> {
              int commits = 0;
              for (; !done.get(); commits++) {
                // Each commit replaces the middle of the only path: half of one would cut it.
                b.run(
                    "MATCH (u:N {key: 'b1'})-->(old)-->(v:N {key: 'b9'}) DETACH DELETE old CREATE (u)-[:R]->(:N {key: 'bm' + $0})-[:R]->(v)",
                    commits);
              }
              return commits;
            },
            task -> new Thread(task).start());

    try {
      for (int round = 0; round < 5; round++) {
        assertThat(b.row("index.build", "g", banks.config(b, Map.of())))
            .containsEntry("nodeCount", 6004L)
            .containsEntry("relationshipCount", 3003L);
        assertThat(distance()).isEqualTo(3.0);
        assertThat(banks.distance("a1", remote("b9"), Map.of("allowStale", true))).isEqualTo(3.0);
      }
    } finally {
      done.set(true);
    }
    assertThat(writer.join()).isGreaterThan(5);
  }

  @Test
  void aBuildShowsItsProgressAndEndsWithItsTransaction() {
    banks.load("a1-b1");
    a.run("UNWIND range(1, 40000) AS i CREATE (:N {key: 'ax' + i})-[:R]->(:N {key: 'ay' + i})");

    try (Transaction tx = a.database().beginTx()) {
      CompletableFuture<String> build =
          CompletableFuture.supplyAsync(
              () ->
                  tx.execute(
                          "CALL blindhop.index.build('g', $config)",
                          Map.of("config", banks.config(a, Map.of())))
                      .resultAsString(),
              task -> new Thread(task).start());
      List<Map<String, Object>> progress = List.of();
      while (progress.isEmpty() && !build.isDone()) {
        progress = a.call("listProgress");
      }
      tx.terminate();

      assertThat(progress)
          .singleElement()
          .satisfies(
              row -> assertThat(row).containsEntry("index", "g").containsEntry("job", "build"));
      assertThatThrownBy(build::join).hasMessageContaining("terminated");
    }
    assertThat(a.call("listProgress")).isEmpty();
    assertThat(a.call("index.list")).isEmpty();
  }
}
