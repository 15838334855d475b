package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

class DistanceIT extends WithBanks {
  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  /** From Cypher to Cypher: every orientation, stop rule and protocol, with either bank asking. */
  @ParameterizedTest
  @MethodSource("seeds")
  void randomSplitsMatchJGraphT(int seed) {
    Random random = new Random(seed);
    String orientation = List.of("undirected", "Natural", "REVERSE").get(seed % 3);
    boolean weighted = seed % 2 == 0;
    DirectedWeightedPseudograph<String, DefaultWeightedEdge> whole =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    List<String> keys = IntStream.range(0, 16).mapToObj(i -> (i % 2 == 0 ? "a" : "b") + i).toList();
    StringJoiner edges = new StringJoiner(" ");
    for (String key : keys) {
      whole.addVertex(key);
      edges.add(key + "-" + key + ":1");
    }
    for (int i = 0; i < 22; i++) {
      int from = random.nextInt(16);
      String u = keys.get(from);
      String v =
          keys.get(
              (from + 2 * random.nextInt(8) + (seed != 0 && random.nextInt(3) == 0 ? 1 : 0)) % 16);
      // Only bank B's inner weights have decimals, so that the banks' units differ.
      double weight = random.nextInt(4) * (u.startsWith("b") && v.startsWith("b") ? 0.25 : 1);
      edges.add(u + "-" + v + ":" + weight);
      if (!orientation.equals("REVERSE")) {
        whole.setEdgeWeight(whole.addEdge(u, v), weighted ? weight : 1);
      }
      if (!orientation.equals("Natural")) {
        whole.setEdgeWeight(whole.addEdge(v, u), weighted ? weight : 1);
      }
    }
    banks
        .load(edges.toString())
        .build(
            weighted
                ? Map.of("orientation", orientation, "relationshipWeightProperty", "weight")
                : Map.of("orientation", orientation));

    for (DistanceProtocol protocol : Protocols.ALL) {
      for (StopRule stop : protocol.stops()) {
        Bank asker = random.nextBoolean() ? a : b;
        List<String> ours =
            random
                .ints(0, 16)
                .mapToObj(keys::get)
                .filter(key -> banks.owner(key).equals(asker))
                .limit(1 + random.nextInt(3))
                .toList();
        List<String> any = random.ints(1 + random.nextInt(4), 0, 16).mapToObj(keys::get).toList();
        List<String> sources = random.nextBoolean() ? ours : any;
        List<String> targets = sources.equals(ours) ? any : ours;
        double bound = random.nextBoolean() ? random.nextInt(9) / 2.0 : Double.MAX_VALUE;
        Map<String, Object> config =
            new HashMap<>(Map.of("protocol", protocol.name(), "stop", stop.label()));
        config.put("maxDistance", bound == Double.MAX_VALUE ? null : bound);
        Function<List<String>, List<Object>> named =
            ends ->
                ends.stream()
                    .map(key -> banks.owner(key).equals(asker) ? key : remote(key))
                    .toList();

        List<Map<String, Object>> rows =
            asker.call("distances", "g", named.apply(sources), named.apply(targets), config);

        List<Double> expected = new ArrayList<>();
        for (String source : sources) {
          for (String target : targets) {
            double distance = new DijkstraShortestPath<>(whole).getPathWeight(source, target);
            expected.add(distance <= bound ? distance : null);
          }
        }
        assertThat(rows)
            .extracting(row -> row.get("distance"))
            .as("%s to %s, %s", sources, targets, config)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void everyKindOfEndpoint() {
    banks.load("a1-a2 a2-b1 b1-b2 b2-b3 b3-a3 a3-a4 b2-b4").build();
    a.run("MATCH (n {key: 'a4'}) SET n:Flagged");
    b.run("MATCH (n {key: 'b4'}) SET n:Flagged");

    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(3.0);
    assertThat(banks.distance(remote("b2"), "a1")).isEqualTo(3.0);
    assertThat(banks.distance("a1", Map.of("remoteSet", "flagged"))).isEqualTo(4.0);
    assertThat(banks.distance(Map.of("remoteSet", "flagged"), Map.of("set", "flagged")))
        .isEqualTo(4.0);
    assertThat(banks.distance("a1", Map.of("set", "flagged"))).isEqualTo(6.0);
    assertThat(banks.distance("b1", "b3")).as("two stubs").isEqualTo(2.0);
    assertThat(banks.distance("a1", remote("nobody"))).isNull();
    assertThat(
            a.run(
                "MATCH (s {key: 'a1'}), (t {key: 'a3'}) CALL blindhop.distance('g', s, t) YIELD distance RETURN distance"))
        .containsExactly(Map.of("distance", 5.0));
  }

  @Test
  void reportsThePublicFactsOfTheRun() {
    banks.load("a1-a2 a2-b1 b1-b2 a3-b3 a4-b4 a5-b5").build();

    Map<String, Object> row = a.row("distance", "g", "a1", remote("b2"), Map.of("maxDistance", 6));

    assertThat(row)
        .containsEntry("protocol", "privhop")
        .containsEntry("stop", "bounded")
        .containsEntry("iterations", 6L)
        .containsEntry("unmatchedRelationships", 0L);
    assertThat((Long) row.get("rounds")).isPositive();
    assertThat((Long) row.get("bytes")).isPositive();
    assertThat(a.row("distance", "g", "a1", remote("b2"))).containsEntry("stop", "converged");
  }

  @Test
  @Tag("long")
  void aStopRuleOrSizeThatAProtocolLacksIsRefused() {
    banks
        .load(
            IntStream.range(0, 1500)
                .mapToObj(i -> "a" + i + "-b" + i)
                .collect(Collectors.joining(" ")))
        .build();
    assertRefused(
        () ->
            banks.distance("a1", remote("b1"), Map.of("protocol", "dijkstra", "stop", "converged")),
        "'dijkstra' has no stop rule 'converged'",
        "'full'");
    assertRefused(
        () -> banks.distance("a1", remote("b1"), Map.of("protocol", "bfs")),
        "4500000 entries",
        "'privhop'");
  }

  @Test
  void doesNotCallThePeerWhenItCannotMatter() {
    banks.load("a1-a2 a2-a3 a3-a4 a4-a5 a1-b1 b1-a5").build();
    a.writePeers("{}");

    assertThat(a.row("distance", "g", "a2", "a4"))
        .containsEntry("distance", 2.0)
        .containsEntry("protocol", "local")
        .containsEntry("bytes", 0L);
    assertThat(banks.distance("a1", "a5", Map.of("maxDistance", 1))).isNull();
    assertRefused(() -> banks.distance("a1", "a5"), "'bank-b' is not in blindhop-peers.json");
  }

  @Test
  void aDistanceTooLargeForTheDefaultWidthSaysWhatToPass() {
    banks
        .load(
            IntStream.range(0, 254)
                    .mapToObj(i -> "a" + i + "-a" + (i + 1))
                    .collect(Collectors.joining(" "))
                + " a254-b1 b7-b8")
        .build();

    assertThat(banks.distance("a1", remote("b1"))).isEqualTo(254.0);
    assertRefused(() -> banks.distance("a0", remote("b1")), "longer than 254", "maxDistance");
    assertThat(banks.distance("a0", remote("b1"), Map.of("maxDistance", 1000))).isEqualTo(255.0);
    assertThat(banks.distance("a0", remote("b8"))).isNull();

    banks.load("a1-b1:1e15 b1-b2:1").buildWeighted();
    assertRefused(() -> banks.distance("a1", remote("b2")), "maxDistance");
    assertThat(banks.distance("a1", remote("b2"), Map.of("maxDistance", 1e16))).isEqualTo(1e15 + 1);
    assertRefused(
        () -> banks.distance("a1", remote("b2"), Map.of("maxDistance", 1e30)), "may be at most");
  }

  @Test
  void anIndexWithoutAPeerAnswersAlone() {
    banks.load("a1-a2:0.1 a2-a3:0.2");
    a.call(
        "index.build", "g", Map.of("keyProperty", "key", "relationshipWeightProperty", "weight"));

    assertThat(banks.distance("a1", "a3")).isEqualTo(0.3);
    assertThat(banks.distance("a1", "a3", Map.of("maxDistance", 0.29))).isNull();
    assertThat(a.call("distances", "g", List.of(), List.of("a1"))).isEmpty();
    assertRefused(() -> banks.distance("a1", remote("b1")), "is local");
  }

  @Test
  void differingCutsFailAreListedAndCanBeIntersected() {
    banks.load("a1-b1:1 a1-b2:1 a2-b3:1 a1-a2:5 b1-b9:1 b2-b9:1 b3-b9:1");
    a.run("MATCH ({key: 'a1'})-[r]->({key: 'b1'}) DELETE r");
    b.run("MATCH ({key: 'a1'})-[r]->({key: 'b2'}) SET r.weight = 2");
    banks.buildWeighted();

    assertRefused(() -> banks.distance("a1", remote("b9")), "peer.diff", "intersect");
    assertThat(a.call("peer.diff", "g"))
        .containsExactly(
            Map.of("source", "a1", "target", "b1", "problem", "missing here"),
            Map.of("source", "a1", "target", "b2", "problem", "weight 1 here, 2 at bank-b"));
    Map<String, Object> intersect = Map.of("onMismatch", "intersect");
    assertThat(a.row("distance", "g", "a1", remote("b9"), intersect))
        .containsEntry("distance", 7.0)
        .containsEntry("unmatchedRelationships", 3L);
    assertThat(b.row("distance", "g", "b9", remote("a1"), intersect))
        .containsEntry("distance", 7.0);
  }

  @Test
  void theIndexMayHaveAnotherNameAtThePeerButNotOtherSettings() {
    banks.load("a1-b1 b1-b2").build();
    a.call("index.build", "ours", banks.config(a, Map.of()));
    try {
      assertThat(a.row("distance", "ours", "a1", remote("b2"), Map.of("peerIndex", "g")))
          .containsEntry("distance", 2.0);
      b.call("index.build", "g", banks.config(b, Map.of("orientation", "NATURAL")));
      assertRefused(
          () -> banks.distance("a1", remote("b2")), "orientation is UNDIRECTED", "NATURAL");
    } finally {
      a.call("index.drop", "ours");
    }
  }

  @Test
  void manyCallersAndBothBanksAtOnce() {
    banks.load("a1-a2 a2-b1 b1-b2 b2-b3").build();
    ExecutorService callers = Executors.newFixedThreadPool(32);

    List<CompletableFuture<Object>> answers =
        IntStream.range(0, 64)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            i % 2 == 0
                                ? banks.distance("a1", remote("b3"))
                                : b.row("distance", "g", "b3", remote("a1")).get("distance"),
                        callers))
            .toList();

    assertThat(answers.stream().map(CompletableFuture::join)).hasSize(64).containsOnly(4.0);
    callers.shutdown();
  }

  @Test
  void aPictureHoldsOnlyTheArgumentsThePeersNameAndTheDistance() {
    banks.load("a1-a2 a2-b1 b1-b2").build();
    Function<String, List<String>> draw =
        arguments -> {
          try (Transaction tx = a.database().beginTx()) {
            Map<String, Object> row =
                tx.execute(
                        "MATCH (n {key: 'a1'}) CALL blindhop.explain('g', "
                            + arguments
                            + ") YIELD nodes, relationships RETURN nodes, relationships")
                    .next();
            return Stream.concat(
                    ((List<?>) row.get("nodes"))
                        .stream()
                            .map(Node.class::cast)
                            .map(
                                node ->
                                    node.getLabels().iterator().next().name()
                                        + node.getAllProperties()),
                    ((List<?>) row.get("relationships"))
                        .stream()
                            .map(Relationship.class::cast)
                            .map(link -> link.getType().name() + link.getAllProperties()))
                .toList();
          }
        };
    assertThat(draw.apply("n, {remote: 'b2'}"))
        .containsExactly(
            "OwnNode{name=a1}",
            "RemoteNode{name=b2}",
            "Peer{name=bank-b}",
            "DISTANCE 3{distance=3.0}",
            "HIDDEN_FROM{}",
            "NAMED_AT{}");
    assertThat(draw.apply("{remoteSet: 'flagged'}, 'a1'"))
        .containsExactly(
            "RemoteSet{name=flagged}",
            "OwnNode{name=a1}",
            "Peer{name=bank-b}",
            "NO PATH{}",
            "NAMED_AT{}",
            "HIDDEN_FROM{}");
    assertThat(draw.apply("n, 'a2'"))
        .as("the peer was not asked")
        .containsExactly("OwnNode{name=a1}", "OwnNode{name=a2}", "DISTANCE 1{distance=1.0}");
  }
}
