package org.blindhop.protocols.vault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.ot.RandomBits;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

/** Format 2 against JGraphT. */
class ListVaultTest {
  private static final VaultKeys KEYS = VaultKeys.generate();

  private static void assertShortest(
      MemoryVault vault, Walk<String, Long> path, String source, String target) {
    double expected = new DijkstraShortestPath<>(vault.plain).getPathWeight(source, target);
    List<String> keys = path.nodes();
    assertThat(keys.isEmpty()).isEqualTo(Double.isInfinite(expected));
    if (!keys.isEmpty()) {
      assertThat(keys).startsWith(source).endsWith(target).doesNotHaveDuplicates();
      assertThat((double) path.weights().stream().mapToLong(weight -> weight).sum())
          .isEqualTo(expected);
      assertThat(
              IntStream.range(1, keys.size())
                  .mapToObj(
                      i ->
                          (long)
                              vault.plain.getEdgeWeight(
                                  vault.plain.getEdge(keys.get(i - 1), keys.get(i))))
                  .toList())
          .isEqualTo(path.weights());
    }
  }

  private static void assertExportsThePlainGraph(MemoryVault vault) {
    VaultCopy.Graph graph = new VaultCopy(KEYS, vault.stored).decrypt(arcs -> {});
    Arcs arcs = graph.arcs();
    assertThat(new HashSet<>(graph.keys())).isEqualTo(vault.plain.vertexSet());
    assertThat(arcs.count()).isEqualTo(vault.plain.edgeSet().size() * (vault.undirected ? 2 : 1));
    assertThat(IntStream.range(0, arcs.count()))
        .allMatch(
            arc ->
                arcs.weight(arc)
                    == (long)
                        vault.plain.getEdgeWeight(
                            vault.plain.getEdge(
                                graph.keys().get(arcs.source(arc)),
                                graph.keys().get(arcs.target(arc)))));
  }

  @Property(tries = 16, seed = "1")
  void updatesQueriesAndNewProxiesMatchJGraphT(
      @ForAll long seed, @ForAll boolean undirected, @ForAll boolean padded) {
    Random random = new Random(seed);
    int nodes = random.nextInt(14);
    MemoryVault vault =
        new MemoryVault(
            KEYS,
            MemoryVault.randomGraph(
                random, nodes, random.nextInt(1 + 3 * nodes), undirected, () -> random.nextInt(5)),
            padded ? 4 : 1);
    for (int step = 0; step < 60; step++) {
      String u = "n" + random.nextInt(nodes + 2);
      String v = "n" + random.nextInt(nodes + 2);
      int action = random.nextInt(10);
      if (action < 2) {
        vault.add(u, v, random.nextInt(5));
      } else if (action < 6) {
        vault.remove(u, v);
      } else if (action < 7) {
        vault.store(new VaultCopy(KEYS, Map.copyOf(vault.stored)).withProxy("another"));
      } else if (vault.plain.containsVertex(u) && vault.plain.containsVertex(v)) {
        assertShortest(vault, vault.searchAsOwner(u, v), u, v);
        assertShortest(vault, vault.searchWithProxy(TwoParties.shared(), u, v), u, v);
      }
    }
    assertExportsThePlainGraph(vault);
  }

  /** Large enough that fronts are limited, and nodes are given up and opened again. */
  @Property(tries = 12, seed = "2")
  void wideSearchesAreExact(@ForAll long seed, @ForAll boolean undirected) {
    Random random = new Random(seed);
    long heaviest = List.of(1L, 3L, 100L, 1L << 40).get(random.nextInt(4));
    int arcs = List.of(500, 1200, 5000).get(random.nextInt(3));
    MemoryVault vault =
        new MemoryVault(
            KEYS,
            MemoryVault.randomGraph(
                random, 500, arcs, undirected, () -> random.nextLong(1 + heaviest)),
            random.nextBoolean() ? 1 : 3);
    for (int query = 0; query < 12; query++) {
      String u = "n" + random.nextInt(500);
      String v = "n" + random.nextInt(500);
      assertShortest(vault, vault.searchAsOwner(u, v), u, v);
    }
  }

  @Test
  void theLongestPathThatIsAllowedOutweighsNoPadding() {
    MemoryVault vault =
        new MemoryVault(KEYS, MemoryVault.randomGraph(new Random(1), 12, 0, false, () -> 0), 4);
    vault.add("n0", "n1", (1L << 60) - 512);
    vault.add("n1", "n2", 1L << 60);
    for (String target : List.of("n2", "n3")) {
      assertShortest(vault, vault.searchAsOwner("n0", target), "n0", target);
      assertShortest(vault, vault.searchWithProxy(TwoParties.shared(), "n0", target), "n0", target);
    }
    assertThatThrownBy(() -> vault.add("n2", "n3", 512)).hasMessageContaining("Scale the weights");
  }

  @Test
  void aHubGrowsByBucketsAndItsUpdatesStaySmall() {
    Random random = new Random(3);
    MemoryVault vault =
        new MemoryVault(KEYS, MemoryVault.randomGraph(random, 700, 700, false, () -> 9), 1);
    for (int node = 0; node < 700; node++) {
      assertThat(Pages.bytes(vault.add("hub", "n" + node, random.nextInt(99))))
          .isLessThan(450L * ListCell.BYTES);
    }
    IntStream.range(0, 200).forEach(node -> vault.remove("hub", "n" + 2 * node));
    assertExportsThePlainGraph(vault);
    assertShortest(vault, vault.searchWithProxy(TwoParties.shared(), "hub", "n0"), "hub", "n0");
  }

  @Test
  void aSearchTakesFewBatchesAndTriesFewArcs() {
    Random random = new Random(4);
    MemoryVault vault =
        new MemoryVault(
            KEYS,
            MemoryVault.randomGraph(random, 1500, 30_000, false, () -> 1 + random.nextInt(100)),
            1);
    AtomicInteger tried = new AtomicInteger();
    new ListQuery(KEYS, vault, "n0", "n1").search(tried::addAndGet);
    assertThat(vault.batches).hasSizeLessThan(20);
    assertThat(tried).hasValueLessThan(10_000);
  }

  @Test
  void paddingEvensOutTheDegreesAtBothEnds() {
    Arcs real =
        new Arcs(
            IntStream.range(0, 90).map(i -> 0).toArray(),
            IntStream.rangeClosed(1, 90).toArray(),
            new long[90]);
    Arcs padded = Padding.applyAtBothEnds(500, real, 8, new RandomBits(new SecureRandom()));
    for (Arcs arcs : List.of(padded, padded.reversed())) {
      assertThat(
              Arrays.stream(Padding.degrees(500, arcs))
                  .filter(degree -> degree == 0 || degree % 8 != 0)
                  .count())
          .isLessThan(15);
    }
  }

  @Test
  void aMissingEntryIsDamageAndNeverAMissingPath() {
    MemoryVault vault =
        new MemoryVault(KEYS, MemoryVault.randomGraph(new Random(5), 1, 0, false, () -> 0), 1);
    IntStream.range(1, 100).forEach(node -> vault.add("n0", "n" + node, 1));
    vault.stored.remove(Places.bucket(Places.list(Direction.OUT, KEYS.pseudonym("n0")), 1));
    assertThatThrownBy(() -> vault.searchAsOwner("n0", "n1")).hasMessageContaining("damaged");
    assertThatThrownBy(() -> new VaultCopy(KEYS, vault.stored).decrypt(arcs -> {}))
        .hasMessageContaining("damaged");
  }

  @Test
  void aNewProxyKeepsReceiptsAndGetsKeysThatOpenNothingOld() {
    MemoryVault vault =
        new MemoryVault(KEYS, MemoryVault.randomGraph(new Random(6), 5, 9, false, () -> 7), 1);
    for (String id : List.of("first", "second")) {
      Update update = new Update(KEYS, vault);
      update.claim(id, true);
      vault.stored.putAll(update.writes());
    }
    String oldKey = KEYS.padKey(vault).encoded();
    ArcList oldList = new ArcList(Direction.OUT, new ListQuery(KEYS, vault, "n0", "n1").source());
    vault.store(new VaultCopy(KEYS, Map.copyOf(vault.stored)).withProxy("next"));
    assertThat(KEYS.padKey(vault).encoded()).isNotEqualTo(oldKey);
    assertThatThrownBy(() -> oldList.readAll(vault)).hasMessageContaining("damaged");
    assertThat(new Update(KEYS, vault).claim("first", true)).isFalse();
    assertThat(Revision.of(KEYS, vault))
        .returns(3L, Revision::updates)
        .returns(Optional.of("next"), Revision::changedProxy);
  }

  /** Only a damaged vault has a weight below zero. */
  @Test
  void aWayThatGetsShorterWithoutEndIsRefused() {
    Graph<String, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    for (String arc : List.of("s u", "u s", "t v", "v t")) {
      Graphs.addEdgeWithVertices(graph, arc.substring(0, 1), arc.substring(2), -1);
    }
    MemoryVault vault = new MemoryVault(VaultKeys.generate(), graph, 1);

    assertThatThrownBy(() -> vault.searchAsOwner("s", "t"))
        .hasMessageContaining("gets shorter without end");
  }
}
