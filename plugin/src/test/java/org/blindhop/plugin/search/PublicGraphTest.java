package org.blindhop.plugin.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.plugin.sketch.SavedPublicIndex;
import org.blindhop.plugin.sketch.Sketches;
import org.blindhop.protocols.graph.Distances;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/** A public graph's labels and sketches: as they are built, as they grow, and in their file. */
class PublicGraphTest {
  private static final LabelMemory ROOM = LabelMemory.of(Long.MAX_VALUE);

  /** Sparse, so that there are chains and components to join, and with weights of 0. */
  private static List<List<Object>> relationships(Random random, int nodes) {
    boolean hops = random.nextBoolean();
    return IntStream.range(0, nodes + random.nextInt(nodes))
        .mapToObj(
            i ->
                List.<Object>of(
                    "n" + random.nextInt(nodes),
                    "n" + random.nextInt(nodes),
                    hops ? 1.0 : random.nextInt(5)))
        .toList();
  }

  private static PublicIndex built(
      List<List<Object>> relationships, int concurrency, LabelMemory memory) {
    GrowingGraph graph = new GrowingGraph(new PublicSettings(2, concurrency, memory));
    relationships.forEach(graph::relate);
    return graph.commit();
  }

  /** In commits of a few relationships, none of which may cost a build. */
  private static PublicIndex grown(
      List<List<Object>> relationships, Random random, LabelMemory memory) {
    GrowingGraph graph = new GrowingGraph(new PublicSettings(2, 1, memory));
    int first = random.nextInt(relationships.size());
    for (int i = 0; i < relationships.size(); i++) {
      if (i == first || (i > first && random.nextInt(3) == 0)) {
        graph.commit();
      }
      graph.relate(relationships.get(i));
    }
    PublicIndex index = graph.commit();
    assertThat(graph.builds).isOne();
    return index;
  }

  /** For each key, its hubs with their distances. */
  private static Map<String, Map<String, Double>> hubsByKey(PublicIndex index) {
    NodeTable nodes = index.graph().nodes();
    List<String> keys = IntStream.range(0, nodes.size()).mapToObj(nodes::key).toList();
    index.asSide().findHubs(keys, Progress.NONE);
    Map<String, Map<String, Double>> all = new HashMap<>();
    for (String key : keys) {
      all.put(key, new HashMap<>());
      index.asSide().forEachHub(key, all.get(key)::put);
    }
    return all;
  }

  /** More nodes than may be searched from. */
  private static List<List<Object>> large() {
    return relationships(new Random(1), 2 * PublicSide.MAX_SEARCHES);
  }

  private static ToDoubleBiFunction<String, String> oracle(List<List<Object>> relationships) {
    WeightedPseudograph<Object, DefaultWeightedEdge> graph =
        new WeightedPseudograph<>(DefaultWeightedEdge.class);
    relationships.forEach(
        row -> Graphs.addEdgeWithVertices(graph, row.get(0), row.get(1), (Double) row.get(2)));
    return new FloydWarshallShortestPaths<>(graph)::getPathWeight;
  }

  @Property(tries = 40, seed = "1")
  void hubsMeetWhetherTheyComeFromLabelsOrFromSearches(@ForAll long seed) {
    Random random = new Random(seed);
    List<List<Object>> ours = relationships(random, 40);
    List<List<Object>> theirs = new ArrayList<>(ours);
    Collections.shuffle(theirs, random);
    ToDoubleBiFunction<String, String> distance = oracle(ours);

    Map<String, Map<String, Double>> labels = hubsByKey(built(ours, 1, ROOM));
    Map<String, Map<String, Double>> searched = hubsByKey(built(theirs, 3, LabelMemory.of(0)));

    assertThat(hubsByKey(built(theirs, 3, ROOM))).isEqualTo(labels);
    for (Map<String, Map<String, Double>> near :
        List.of(labels, searched, hubsByKey(grown(theirs, random, ROOM)))) {
      for (Map<String, Map<String, Double>> far : List.of(labels, searched)) {
        near.forEach(
            (u, from) ->
                far.forEach(
                    (v, to) ->
                        assertThat(throughBestHub(from, to))
                            .isEqualTo(distance.applyAsDouble(u, v))));
      }
    }
  }

  private static double throughBestHub(Map<String, Double> from, Map<String, Double> to) {
    return from.keySet().stream()
        .filter(to::containsKey)
        .mapToDouble(hub -> from.get(hub) + to.get(hub))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Example
  void aSearchKeepsOnlyNodesThatOutrankAllOnTheirWay() {
    List<List<Object>> star =
        IntStream.range(0, 5).mapToObj(i -> List.<Object>of("centre", "n" + i, 2.0)).toList();

    assertThat(hubsByKey(built(star, 1, LabelMemory.of(0))))
        .containsEntry("n3", Map.of("n3", 0.0, "centre", 2.0))
        .containsEntry("centre", Map.of("centre", 0.0));
  }

  @Example
  void manyPortalsNeedLabels() {
    assertThatThrownBy(() -> hubsByKey(built(large(), 1, LabelMemory.of(0))))
        .hasMessageContainingAll("up to 1024 portals", "index_memory");
  }

  @Property(tries = 100, seed = "2")
  void growthKeepsLabelsExactAndSketchesConnectedThroughTheirFile(
      @ForAll long seed, @ForAll boolean labels) throws IOException {
    Random random = new Random(seed);
    List<List<Object>> relationships = relationships(random, 50);
    ToDoubleBiFunction<String, String> oracle = oracle(relationships);
    PublicIndex grown = grown(relationships, random, labels ? ROOM : LabelMemory.of(0));
    NodeTable nodes = grown.graph().nodes();

    Sketches restored = restored(grown, ROOM).sketches();

    assertThat(restored.isExact()).isEqualTo(labels);
    for (int u = 0; u < nodes.size(); u++) {
      for (int v = 0; v <= u; v++) {
        long estimate = grown.sketches().estimate(u, v);
        double distance = oracle.applyAsDouble(nodes.key(u), nodes.key(v));
        assertThat(restored.estimate(u, v)).isEqualTo(estimate);
        assertThat(estimate == Distances.UNREACHABLE ? Double.POSITIVE_INFINITY : (double) estimate)
            .isBetween(
                distance, labels || Double.isInfinite(distance) ? distance : Double.MAX_VALUE);
      }
    }
  }

  private static PublicIndex restored(PublicIndex index, LabelMemory memory) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    index.saved().write(new SectionWriter(file));
    SectionReader in = new SectionReader(new ByteArrayInputStream(file.toByteArray()), file.size());
    return SavedPublicIndex.read(in, new PublicSettings(2, 1, memory))
        .restoreOnto(
            new Index.Source<>(index.graph(), new Mirror(), Optional.empty(), false), Progress.NONE)
        .orElseThrow();
  }

  @Example
  void labelsPastTheirBudgetGiveWayToSketches() throws IOException {
    List<List<Object>> relationships = relationships(new Random(1), 200);
    LabelMemory tight = LabelMemory.of(10_000);

    assertThat(built(relationships, 1, tight).sketches().isExact()).isFalse();
    assertThat(restored(built(relationships, 1, ROOM), tight).sketches().isExact()).isFalse();
    GrowingGraph graph = new GrowingGraph(new PublicSettings(2, 1, tight));
    assertThat(graph.commit().sketches().isExact()).isTrue();
    relationships.forEach(graph::relate);
    assertThat(graph.commit().sketches().isExact()).isFalse();
  }

  @Example
  void labelsGiveTheirHeapBack() {
    Map<Object, Long> held = new HashMap<>();
    LabelMemory counted =
        () -> {
          Object owner = new Object();
          return wanted -> held.merge(owner, wanted, (before, now) -> now);
        };
    GrowingGraph graph = new GrowingGraph(new PublicSettings(2, 1, counted));
    large().forEach(graph::relate);
    graph.commit();
    List<Object> more = List.of("n1", "new", 1.0);
    graph.relate(more);
    PublicIndex index = graph.commit();
    assertThat(held.values()).singleElement().isNotEqualTo(0L);
    assertThat(hubsByKey(index))
        .as("ranked anew")
        .isEqualTo(
            hubsByKey(built(Stream.concat(large().stream(), Stream.of(more)).toList(), 1, ROOM)));

    index.retire();

    assertThat(held.values()).containsExactly(0L, 0L);
  }

  /** Too common to merge labels for, so approximate searches go the exact way. */
  @Example
  void aKeywordOnMostNodesIsSearchedFor() {
    GrowingGraph graph = new GrowingGraph(new PublicSettings(2, 1, ROOM));
    IntStream.range(0, 4000)
        .forEach(i -> graph.put("n" + i, i < 9 ? List.of() : List.of("common"), 0));
    IntStream.range(1, 4000).forEach(i -> graph.relate(List.of("n" + (i - 1), "n" + i, 1.0)));
    Overlay overlay =
        new Overlay(
            graph.commit(),
            InlineGraph.of(List.of(List.of("x", "n0")), Map.of("x", "mule"), Map.of()),
            Cancellation.NEVER);
    List<Keyword> keywords = List.of(overlay.keyword("mule"), overlay.keyword("common"));
    Scope scope = new Scope(2, Distances.TOO_FAR, true);

    assertThat(overlay.publicIndex().keywordSketches().isQuickerToSearch("common")).isTrue();
    assertThat(
            new Nearest(overlay.find("x").orElseThrow(), keywords.get(1), scope)
                .run(overlay, Cancellation.NEVER))
        .extracting(Match::distance)
        .containsExactly(10L, 11L);
    assertThat(new Blinks(keywords, scope, true).run(overlay, Cancellation.NEVER))
        .extracting(Blinks.Tree::weight)
        .containsExactly(10L, 10L);
    assertThat(new RClique(keywords, scope, true).run(overlay, Cancellation.NEVER))
        .extracting(RClique.Group::weight)
        .containsExactly(10L, 11L);
  }
}
