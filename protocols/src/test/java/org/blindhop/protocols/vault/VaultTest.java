package org.blindhop.protocols.vault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.garbled.Comparer;
import org.blindhop.protocols.garbled.ComparisonProxy;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.ot.RandomBits;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

/** A vault in memory, beside JGraphT's copy of its graph. */
class VaultTest {
  private static final VaultKeys KEYS = VaultKeys.generate(2048);
  private static final PaillierPublicKey OPEN = KEYS.paillier().publicKey();

  private final Map<String, byte[]> stored = new LinkedHashMap<>();
  private final Entries entries = place -> Optional.ofNullable(stored.get(place));
  private SimpleDirectedWeightedGraph<String, DefaultWeightedEdge> plain;

  private GraphEncryption create(Random random, int nodes, int arcCount, int padTo) {
    stored.clear();
    plain = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    List<String> names = IntStream.range(0, nodes).mapToObj(Integer::toString).toList();
    names.forEach(plain::addVertex);
    Arcs.Builder arcs = new Arcs.Builder();
    for (int i = 0; i < arcCount; i++) {
      int u = random.nextInt(nodes);
      int v = random.nextInt(nodes);
      long weight = random.nextInt(20);
      if (u != v && plain.addEdge(names.get(u), names.get(v)) != null) {
        plain.setEdgeWeight(names.get(u), names.get(v), (double) weight);
        arcs.add(u, v, weight);
      }
    }
    GraphEncryption encryption = new GraphEncryption(KEYS, names, arcs.build(), false, padTo);
    encryption.run(stored::putAll);
    return encryption;
  }

  private Map<String, byte[]> apply(Consumer<Update> edit) {
    Update update = new Update(KEYS, entries);
    edit.accept(update);
    Map<String, byte[]> writes = update.writes();
    stored.putAll(writes);
    stored.values().removeIf(entry -> entry.length == 0);
    return writes;
  }

  private EncryptedPath search(String source, String target, boolean padded) {
    return TwoParties.shared()
        .run(
            session -> {
              if (session.self() == Party.ASKER) {
                ComparisonProxy.serve(session, KEYS.paillier(), values -> {});
                return EncryptedPath.NONE;
              }
              return new HostSearch(
                      entries, OPEN, new Comparer(session, OPEN, Comparer.Proxy.OWNER), arcs -> {})
                  .run(KEYS.node(source), KEYS.node(target).name(), padded);
            })
        .answerer();
  }

  private void assertShortest(EncryptedPath path, String source, String target) {
    double expected = new DijkstraShortestPath<>(plain).getPathWeight(source, target);
    List<String> keys = keysOf(path);
    assertThat(keys.isEmpty()).isEqualTo(Double.isInfinite(expected));
    if (!keys.isEmpty()) {
      assertThat(keys).startsWith(source).endsWith(target);
      assertThat((double) KEYS.decrypt(path.length(OPEN)))
          .isEqualTo(expected)
          .isEqualTo(
              IntStream.range(1, keys.size())
                  .mapToDouble(
                      i -> plain.getEdgeWeight(plain.getEdge(keys.get(i - 1), keys.get(i))))
                  .sum());
    }
  }

  private List<String> keysOf(EncryptedPath path) {
    return path.nodes().stream()
        .map(Places::name)
        .map(place -> KEYS.openName(place, stored.get(place)))
        .toList();
  }

  @Property(tries = 10, seed = "1")
  void updatesAndQueriesMatchJGraphT(@ForAll long seed, @ForAll boolean padded) {
    Random random = new Random(seed);
    int nodes = 1 + random.nextInt(14);
    create(random, nodes, random.nextInt(4 * nodes), padded ? 4 : 1);
    for (int step = 0; step < 50; step++) {
      String u = Integer.toString(random.nextInt(nodes + 2));
      String v = Integer.toString(random.nextInt(nodes + 2));
      int action = random.nextInt(5);
      if (action < 2) {
        int weight = random.nextInt(20);
        apply(update -> update.addArc(u, v, weight));
        List.of(u, v).forEach(plain::addVertex);
        if (!u.equals(v)
            && (plain.addEdge(u, v) != null || weight < plain.getEdgeWeight(plain.getEdge(u, v)))) {
          plain.setEdgeWeight(u, v, weight);
        }
      } else if (action < 4) {
        String to =
            plain.containsVertex(u) && random.nextBoolean()
                ? plain.outgoingEdgesOf(u).stream().map(plain::getEdgeTarget).findFirst().orElse(v)
                : v;
        apply(
            update ->
                assertThat(update.removeArc(u, to)).isEqualTo(plain.removeEdge(u, to) != null));
      } else if (plain.containsVertex(u) && plain.containsVertex(v)) {
        assertShortest(search(u, v, padded), u, v);
      }
    }
    Update end = new Update(KEYS, entries);
    assertThat(List.of(end.nodeCount(), end.arcCount()))
        .containsExactly(plain.vertexSet().size(), plain.edgeSet().size());
    VaultCopy.Graph exported = new VaultCopy(KEYS, stored).decrypt(done -> {});
    Arcs arcs = exported.arcs();
    assertThat(exported.keys()).containsExactlyInAnyOrderElementsOf(plain.vertexSet());
    assertThat(
            IntStream.range(0, arcs.count())
                .mapToObj(
                    arc ->
                        List.of(
                            exported.keys().get(arcs.source(arc)),
                            exported.keys().get(arcs.target(arc)),
                            arcs.weight(arc))))
        .containsExactlyInAnyOrderElementsOf(
            plain.edgeSet().stream()
                .map(
                    edge ->
                        List.of(
                            plain.getEdgeSource(edge),
                            plain.getEdgeTarget(edge),
                            (long) plain.getEdgeWeight(edge)))
                .toList());
  }

  @Test
  void aHubTakesSeveralRequestsAndHistoryAnswersForParts() {
    create(new Random(1), 200, 130, 1);
    apply(
        update ->
            IntStream.range(1, 200)
                .forEach(v -> update.addArc("hub", Integer.toString(v), 1000 - v)));
    plain.addVertex("hub");
    IntStream.range(1, 200)
        .forEach(v -> plain.setEdgeWeight(plain.addEdge("hub", Integer.toString(v)), 1000 - v));
    String far =
        plain.vertexSet().stream()
            .max(
                Comparator.comparingInt(
                    v ->
                        v.equals("0")
                            ? 0
                            : DijkstraShortestPath.findPathBetween(plain, "hub", v).getLength()))
            .orElseThrow();
    EncryptedPath path = search("hub", far, false);
    assertShortest(path, "hub", far);

    History<Token, BigInteger> history = new History<>(false);
    List<Token> nodes = path.nodes();
    history.add(nodes.get(0), nodes.get(nodes.size() - 1), path.walk());
    assertShortest(
        new EncryptedPath(history.find(nodes.get(1), nodes.get(3)).orElseThrow()),
        keysOf(path).get(1),
        keysOf(path).get(3));
    assertThat(history.find(nodes.get(3), nodes.get(1))).isEmpty();
  }

  @Test
  void whatTheHostGetsDependsOnlyOnTheCounts() {
    GraphEncryption encryption = create(new Random(2), 30, 90, 1);
    assertThat(stored.keySet())
        .as("in no order of the graph's")
        .containsExactlyElementsOf(new TreeSet<>(stored.keySet()));
    assertThat(
            stored.entrySet().stream()
                .map(entry -> entry.getKey().charAt(0) + " " + entry.getValue().length)
                .distinct())
        .as("one size for each table")
        .hasSize(5);
    assertThat(
            stored.entrySet().stream()
                .mapToLong(entry -> entry.getKey().length() + entry.getValue().length)
                .sum())
        .isEqualTo(encryption.bytes());
  }

  /** The paper's pads would leave the XOR of two versions zero wherever they agree. */
  @Test
  void anEntryThatIsWrittenAgainSharesNothingWithItsLastVersion() {
    create(new Random(3), 2, 0, 1);
    Map<String, byte[]> first = apply(update -> update.addArc("0", "1", 5));
    Map<String, byte[]> second = apply(update -> update.addArc("0", "1", 5));
    assertThat(second)
        .hasSize(3)
        .allSatisfy(
            (place, entry) ->
                assertThat(
                        IntStream.range(0, entry.length)
                            .filter(i -> entry[i] == first.get(place)[i])
                            .count())
                    .isLessThan(6L + entry.length / 32));
  }

  @Test
  void updatesTouchAFixedNumberOfEntriesAndReuseFreeCells() {
    create(new Random(4), 20, 300, 1);
    List<String> targets = plain.outgoingEdgesOf("0").stream().map(plain::getEdgeTarget).toList();
    int size = stored.size();
    targets.forEach(
        target ->
            assertThat(apply(update -> update.removeArc("0", target))).hasSizeLessThanOrEqualTo(6));
    targets.forEach(
        target -> assertThat(apply(update -> update.addArc("0", target, 1))).hasSize(4));
    assertThat(stored).hasSize(size);
  }

  @Property(tries = 20, seed = "2")
  void paddingEvensOutDegreesAndKeepsAnUndirectedGraphSymmetric(@ForAll boolean undirected) {
    Arcs padded =
        Padding.apply(
            500,
            new Arcs(new int[] {0, 1}, new int[] {1, 0}, new long[] {3, 3}),
            undirected,
            8,
            new RandomBits(new SecureRandom()));
    Set<List<Integer>> arcs =
        IntStream.range(0, padded.count())
            .mapToObj(arc -> List.of(padded.source(arc), padded.target(arc)))
            .collect(Collectors.toSet());
    assertThat(arcs).hasSize(padded.count()).hasSizeBetween(3980, 4000);
    assertThat(
            arcs.stream()
                .collect(Collectors.groupingBy(arc -> arc.get(0), Collectors.counting()))
                .values())
        .allMatch(degree -> degree <= 8);
    assertThat(arcs.stream().allMatch(arc -> arcs.contains(List.of(arc.get(1), arc.get(0)))))
        .isEqualTo(undirected);
  }

  @Test
  void aChangedEntryIsNoticed() {
    create(new Random(5), 2, 9, 1);
    stored.get(Places.STATE)[20] ^= 1;
    assertThatThrownBy(() -> new Update(KEYS, entries)).hasMessageContaining("damaged");
  }
}
