package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;

/** Following commits beside other plugins' triggers, and at no cost to a writer's memory. */
class CommitsIT extends WithBanks {
  private final List<TransactionEventListener<?>> triggers = new CopyOnWriteArrayList<>();

  @AfterEach
  void removeTriggers() {
    triggers.forEach(trigger -> b.service.unregisterTransactionEventListener("neo4j", trigger));
  }

  private void register(TransactionEventListener<?> trigger) {
    triggers.add(trigger);
    b.service.registerTransactionEventListener("neo4j", trigger);
  }

  /** A new node (:Order {cypher}) has its Cypher run in the transaction that creates it. */
  private void runOrdersBeforeCommit() {
    register(
        new TransactionEventListenerAdapter<>() {
          @Override
          public Object beforeCommit(
              TransactionData data, Transaction tx, GraphDatabaseService database) {
            for (var entry : data.assignedNodeProperties()) {
              if (entry.key().equals("cypher")) {
                tx.execute((String) entry.value()).close();
              }
            }
            return this;
          }
        });
  }

  private static Object distanceAfterTrigger(String cypher) {
    b.run("CREATE (:Order {cypher: $0})", cypher);
    return banks.distance("a1", remote("b9"), Map.of("maxDistance", 100));
  }

  @Test
  void everyKindOfWriteByATriggerOlderThanTheIndexIsSeen() {
    banks.load("a1-b1:1 b1-b2:10 b2-b9:10 b1-b3:20 b3-b9:20");
    runOrdersBeforeCommit();
    banks.buildWeighted();

    assertThat(distanceAfterTrigger("MATCH ({key: 'b2'})-[r]->() SET r.weight = 2"))
        .isEqualTo(13.0);
    assertThat(distanceAfterTrigger("MATCH (n {key: 'b2'}) REMOVE n:N")).isEqualTo(41.0);
    assertThat(distanceAfterTrigger("MATCH (n {key: 'b2'}) SET n:N, n.seen = true"))
        .isEqualTo(13.0);
    assertThat(distanceAfterTrigger("MATCH (n {key: 'b2'}) DETACH DELETE n")).isEqualTo(41.0);
    assertThat(
            distanceAfterTrigger(
                "MATCH (u {key: 'b1'}) CREATE (u)-[:R {weight: 3}]->(:N {key: 'b4'})"))
        .isEqualTo(41.0);
    assertThat(
            distanceAfterTrigger(
                "MATCH (u {key: 'b9'}), (v {key: 'b4'}) SET u.key = 'b8', v.key = 'b9'"))
        .isEqualTo(4.0);
  }

  @Test
  void aTriggerCanAskAboutTheCommitThatItFollows() {
    banks.load("a1-b1 b1-b2 b2-b9");
    List<Object> answers = new CopyOnWriteArrayList<>();
    afterCommit(data -> answers.add(b.row("distance", "g", "b1", "b9").get("distance")));
    banks.build();

    banks.add("b1-b9");

    assertThat(answers).containsExactly(1.0);
  }

  private void afterCommit(Consumer<TransactionData> action) {
    register(
        new TransactionEventListenerAdapter<>() {
          @Override
          public void afterCommit(
              TransactionData data, Object state, GraphDatabaseService database) {
            action.accept(data);
          }
        });
  }

  @Test
  void aDeleteThatFitsItsMemoryLimitWithoutAnIndexFitsWithOne() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    // Packed in the store, these take 1 MB. A copy of the deleted values takes 80.
    for (int i = 0; i < 100; i++) {
      b.run("CREATE (:N {key: 'bx' + $0, history: $1})", i, new long[100_000]);
    }
    Config config = b.dependency(Config.class);

    config.setDynamic(memory_transaction_max_size, 16L << 20, "test");
    try {
      b.run("MATCH (n:N) WHERE n.key STARTS WITH 'bx' OR n.key = 'b2' DETACH DELETE n");
    } finally {
      config.setDynamic(memory_transaction_max_size, 0L, "test");
    }

    assertThat(banks.distance("a1", remote("b9"))).isNull();
  }
}
