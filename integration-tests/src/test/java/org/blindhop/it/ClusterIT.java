package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.storageengine.api.enrichment.EnrichmentMode;

/** An index on each member of a cluster, against JGraphT on the leader's graph. */
class ClusterIT {
  private static final double DEFAULT_WEIGHT = 3;
  private static final Map<String, Object> INDEX =
      Map.of(
          "nodeLabels", "N",
          "relationshipTypes", "R",
          "keyProperty", "key",
          "relationshipWeightProperty", "weight",
          "defaultWeight", DEFAULT_WEIGHT,
          "orientation", "NATURAL",
          "sets", Map.of("flagged", "Flagged"),
          "replace", true);

  @AutoClose private static Cluster cluster;

  @BeforeAll
  static void start(@TempDir Path directory) {
    cluster = Cluster.withoutPeers(directory);
  }

  @BeforeEach
  void buildOnBoth() {
    cluster.enrichment = EnrichmentMode.FULL;
    cluster.write("MATCH (n) DETACH DELETE n");
    cluster.write("CREATE (:N {key: 'a'})-[:R {weight: 1}]->(:N:Flagged {key: 'b'})");
    cluster.members().forEach(member -> member.call("index.build", "g", INDEX));
  }

  @Test
  void membersFollowEveryKindOfCommitWithoutAScanWhileTheLeaderChanges() {
    assertThat(follows(cluster.follower)).isEqualTo("NO_COMMIT_YET");
    followCommitByCommit(1, 40);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4})
  void soDoTheyOverManyCommits(long seed) {
    followCommitByCommit(seed, 300);
  }

  /** A scan would show in the column until the next commit. */
  private static void followCommitByCommit(long seed, int commits) {
    RandomWrites writes = new RandomWrites(seed);
    for (int commit = 1; commit <= commits; commit++) {
      writes.commitTo(cluster.leader);
      cluster.replicate();

      cluster.members().forEach(ClusterIT::assertEqualsOracle);
      assertThat(follows(cluster.leader)).isEqualTo("LOCAL_COMMITS");
      assertThat(follows(cluster.follower)).isEqualTo("TRANSACTION_LOG");
      if (commit % 15 == 0) {
        cluster.changeLeader();
      }
    }
  }

  @Test
  @Tag("long")
  void anIndexBuiltWhileCommitsArriveAndTheLeaderChangesIsExact() {
    RandomWrites writes = new RandomWrites(5);
    List<Bank> members = cluster.members();
    for (int round = 0; round < 10; round++) {
      CompletableFuture<Void> traffic =
          CompletableFuture.runAsync(
              () -> {
                for (int commit = 1; commit <= 20; commit++) {
                  writes.commitTo(cluster.leader);
                  cluster.replicate();
                  if (commit % 7 == 0) {
                    cluster.changeLeader();
                  }
                }
              });
      while (!traffic.isDone()) {
        members.forEach(member -> member.call("index.build", "g", INDEX));
      }
      traffic.join();

      for (Bank member : members) {
        assertEqualsOracle(member);
        assertThat(follows(member)).doesNotStartWith("SCANS");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OFF", "DIFF"})
  void withoutFullEnrichmentAFollowerScansAndSaysWhy(EnrichmentMode enrichment) {
    RandomWrites writes = new RandomWrites(6);
    cluster.enrichment = enrichment;
    for (int commit = 0; commit < 4; commit++) {
      writes.commitTo(cluster.leader);
      cluster.replicate();
      cluster.members().forEach(ClusterIT::assertEqualsOracle);
    }
    cluster.write("CALL db.createLabel($0)", enrichment.name());
    assertEqualsOracle(cluster.follower);
    assertThat(follows(cluster.follower)).startsWith("SCANS").contains("txLogEnrichment");
    assertThat(follows(cluster.leader)).isEqualTo("LOCAL_COMMITS");

    cluster.enrichment = EnrichmentMode.FULL;
    writes.commitTo(cluster.leader);
    cluster.replicate();

    assertEqualsOracle(cluster.follower);
    assertThat(follows(cluster.follower)).isEqualTo("TRANSACTION_LOG");
  }

  @Test
  void badDataFromTheLogIsNamedUntilItIsMended() {
    cluster.write("CREATE (:N {unnamed: true})");
    Object id =
        cluster
            .follower
            .run("MATCH (n {unnamed: true}) RETURN elementId(n) AS id")
            .get(0)
            .get("id");
    assertThatThrownBy(() -> cluster.follower.call("distance", "g", "a", "b"))
        .hasMessageContaining((String) id);

    cluster.write("MATCH (n {unnamed: true}) SET n.key = 'c'");

    assertEqualsOracle(cluster.follower);
    assertThat(follows(cluster.follower)).isEqualTo("TRANSACTION_LOG");
  }

  private static String follows(Bank member) {
    return (String) member.row("index.list").get("follows");
  }

  private static void assertEqualsOracle(Bank member) {
    Graph<String, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    Set<String> flagged = new HashSet<>();
    readLeader(graph, flagged);
    FloydWarshallShortestPaths<String, DefaultWeightedEdge> paths =
        new FloydWarshallShortestPaths<>(graph);
    List<String> keys = List.copyOf(graph.vertexSet());
    List<Object> targets = new ArrayList<>(keys);
    targets.add(Map.of("set", "flagged"));
    List<Double> expected = new ArrayList<>();
    for (String source : keys) {
      keys.forEach(target -> expected.add(paths.getPathWeight(source, target)));
      expected.add(
          flagged.stream()
              .mapToDouble(target -> paths.getPathWeight(source, target))
              .reduce(Double.POSITIVE_INFINITY, Math::min));
    }

    assertThat(member.call("distances", "g", keys, targets))
        .map(row -> Objects.requireNonNullElse(row.get("distance"), Double.POSITIVE_INFINITY))
        .isEqualTo(expected);
    assertThat(member.row("index.list")).containsEntry("nodeCount", (long) keys.size());
  }

  private static void readLeader(Graph<String, DefaultWeightedEdge> graph, Set<String> flagged) {
    try (Transaction tx = cluster.leader.database().beginTx()) {
      for (Node node : tx.findNodes(Label.label("N")).stream().toList()) {
        graph.addVertex(key(node));
        if (node.hasLabel(Label.label("Flagged"))) {
          flagged.add(key(node));
        }
      }
      for (Relationship link :
          tx.findRelationships(RelationshipType.withName("R")).stream().toList()) {
        String start = key(link.getStartNode());
        String end = key(link.getEndNode());
        if (graph.containsVertex(start) && graph.containsVertex(end)) {
          graph.setEdgeWeight(
              graph.addEdge(start, end),
              ((Number) link.getProperty("weight", DEFAULT_WEIGHT)).doubleValue());
        }
      }
    }
  }

  private static String key(Node node) {
    return (String) node.getProperty("key");
  }
}
