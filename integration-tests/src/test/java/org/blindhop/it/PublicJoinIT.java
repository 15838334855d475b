package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Distances over bank A, a public graph and bank B. Keys that start with p are public. */
class PublicJoinIT extends WithBanks {
  private record Edge(String u, String v, double weight) {}

  @AfterEach
  void drop() {
    for (Bank bank : banks.both()) {
      bank.call("index.drop", "g", false);
      bank.call("publicGraph.drop", "registry", false);
    }
  }

  private static void store(Bank bank, String label, List<Edge> edges) {
    bank.run(
        """
        UNWIND $0 AS edge
        MERGE (u:%1$s {key: edge[0]}) SET u.bank = 'bank-' + left(edge[0], 1)
        MERGE (v:%1$s {key: edge[1]}) SET v.bank = 'bank-' + left(edge[1], 1)
        CREATE (u)-[:R {weight: edge[2]}]->(v)
        """
            .formatted(label),
        edges.stream().map(edge -> List.of(edge.u(), edge.v(), edge.weight())).toList());
  }

  private static void load(
      List<Edge> registry,
      List<Edge> atA,
      List<Edge> atB,
      Map<String, Object> weights,
      String orientation) {
    for (Bank bank : banks.both()) {
      bank.call("index.drop", "g", false);
      bank.run("MATCH (n) DETACH DELETE n");
      store(bank, "Public", registry);
      store(bank, "N", bank.equals(a) ? atA : atB);
      Map<String, Object> config = new HashMap<>(weights);
      config.putAll(Map.of("nodeLabels", "Public", "keyProperty", "key", "replace", true));
      bank.call("publicGraph.build", "registry", config);
    }
    Map<String, Object> config = new HashMap<>(weights);
    config.putAll(Map.of("publicGraph", "registry", "orientation", orientation));
    banks.build(config);
  }

  private static List<Edge> edges(Random random, String from, String to, int count, double unit) {
    return Stream.generate(
            () ->
                new Edge(
                    from + random.nextInt(6),
                    to + random.nextInt(6),
                    unit == 0 ? 1 : unit * random.nextInt(6)))
        .limit(count)
        .map(edge -> random.nextBoolean() ? edge : new Edge(edge.v(), edge.u(), edge.weight()))
        .toList();
  }

  /** Enough public nodes, linked to nothing else, that the banks join by hubs. */
  private static Stream<Edge> filler() {
    return IntStream.range(0, 520).mapToObj(i -> new Edge("x" + i, "y" + i, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "0,false", "1,false", "2,false", "4,false", "5,false", "0,true", "2,true", "4,true", "5,true",
    "8,true"
  })
  @Tag("long")
  void equalsDijkstraOverAllThree(int seed, boolean byHubs) {
    Random random = new Random(seed);
    boolean weighted = seed % 2 == 1;
    boolean directed = seed % 3 == 2;
    // In half the cases some of the banks' own nodes, on the cut too, are public.
    List<Edge> registry =
        Stream.of("p", "a", "b")
            .flatMap(
                to ->
                    edges(random, "p", to, to.equals("p") ? 6 : seed / 3 * 2, weighted ? 0.25 : 0)
                        .stream())
            .toList();
    List<Edge> cut = edges(random, "a", "b", seed % 3 * 3, weighted ? 1 : 0);
    Function<String, List<Edge>> part =
        bank ->
            Stream.of(
                    cut,
                    edges(random, bank, bank, 7, weighted ? 0.5 : 0),
                    edges(random, bank, "p", 3, weighted ? 1 : 0))
                .flatMap(List::stream)
                .toList();
    List<Edge> atA = part.apply("a");
    List<Edge> atB = part.apply("b");
    load(
        Stream.concat(registry.stream(), byHubs ? filler() : Stream.empty()).toList(),
        atA,
        atB,
        weighted ? Map.of("relationshipWeightProperty", "weight") : Map.of(),
        directed ? "NATURAL" : "UNDIRECTED");

    Graph<String, DefaultWeightedEdge> merged =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    Set<String> known = new HashSet<>();
    registry.forEach(edge -> known.addAll(List.of(edge.u(), edge.v())));
    for (List<Edge> edges : List.of(registry, atA, atB)) {
      // A key that the registry lacks names two different nodes, one in each bank.
      UnaryOperator<String> name =
          key -> key.startsWith("p") && !known.contains(key) ? key + edges.equals(atA) : key;
      for (Edge edge : edges) {
        Graphs.addEdgeWithVertices(
            merged, name.apply(edge.u()), name.apply(edge.v()), edge.weight());
        if (!directed || edges.equals(registry)) {
          Graphs.addEdgeWithVertices(
              merged, name.apply(edge.v()), name.apply(edge.u()), edge.weight());
        }
      }
    }
    List<String> ours = merged.vertexSet().stream().filter(key -> key.startsWith("a")).toList();
    List<Object> sources = List.of(ours.get(0), ours.get(1), registry.get(0).u());
    List<Object> targets =
        merged.vertexSet().stream()
            .filter(key -> key.length() == 2)
            .map(key -> key.startsWith("b") ? Banks.remote(key) : (Object) key)
            .toList();
    for (Map<String, Object> config :
        List.<Map<String, Object>>of(
                Map.of("maxDistance", 4),
                Map.of(),
                Map.of("stop", "pruned"),
                Map.of("protocol", "bfs"),
                Map.of("protocol", "dijkstra"))
            .subList(0, !byHubs ? 5 : weighted ? 1 : 2)) {
      double bound = config.containsKey("maxDistance") ? 4 : Double.MAX_VALUE;
      assertThat(a.call("distances", "g", sources, targets, config))
          .hasSize(3 * targets.size())
          .allSatisfy(
              row -> {
                String target =
                    (String)
                        (row.get("target") instanceof Map<?, ?> remote
                            ? remote.get("remote")
                            : row.get("target"));
                double expected =
                    new DijkstraShortestPath<>(merged)
                        .getPathWeight((String) row.get("source"), target);
                assertThat(row.get("distance"))
                    .as("%s with %s", row, config)
                    .isEqualTo(expected <= bound ? expected : null);
              });
    }
  }

  @Test
  void aJoinByHubsNamesNoPublicNodeAndFollowsCommits() {
    List<Edge> chain = List.of(new Edge("p1", "p2", 1), new Edge("p2", "p3", 1));
    load(
        Stream.concat(chain.stream(), filler()).toList(),
        List.of(new Edge("a1", "p1", 1)),
        List.of(new Edge("b1", "p3", 1)),
        Map.of(),
        "UNDIRECTED");
    Map<String, Object> bound = Map.of("maxDistance", 6);
    Map<String, Object> last = Map.of("action", "distance", "limit", 1);

    assertThat(banks.distance("a1", Banks.remote("b1"), bound)).isEqualTo(4.0);
    assertThat((List<?>) b.row("audit", last).get("disclosed")).anyMatch("places"::equals);
    assertThat(banks.distance("a1", Banks.remote("p3"), bound)).isEqualTo(3.0);
    assertThat(b.row("audit", last)).containsEntry("remoteKeys", List.of());
    store(b, "N", List.of(new Edge("b1", "p1", 1)));
    assertThat(banks.distance("a1", Banks.remote("b1"), bound)).isEqualTo(2.0);
    banks.both().forEach(bank -> store(bank, "Public", List.of(new Edge("p2", "p4", 1))));
    b.call(
        "publicGraph.build",
        "registry",
        Map.of("nodeLabels", "Public", "keyProperty", "key", "replace", true));
    assertThat(banks.distance("p4", Banks.remote("b1"), bound))
        .as("one bank's labels have grown, the other's are new")
        .isEqualTo(3.0);
  }

  @Test
  void theBanksMustHoldTheSamePublicGraph() {
    load(
        List.of(new Edge("p1", "p2", 1)),
        List.of(new Edge("a1", "p1", 1)),
        List.of(new Edge("b1", "p2", 1)),
        Map.of(),
        "UNDIRECTED");
    assertThat(banks.distance("a1", Banks.remote("b1"))).as("with no cut at all").isEqualTo(3.0);
    store(b, "Public", List.of(new Edge("p2", "p3", 1)));
    assertRefused(() -> banks.distance("a1", Banks.remote("b1")), "public graphs differ");
    store(a, "Public", List.of(new Edge("p3", "p2", 1)));
    assertThat(banks.distance("p3", Banks.remote("b1"))).isEqualTo(2.0);
    b.call("publicGraph.drop", "registry");
    assertRefused(() -> banks.distance("a1", Banks.remote("b1")), "'bank-b'", "public graph");
  }
}
