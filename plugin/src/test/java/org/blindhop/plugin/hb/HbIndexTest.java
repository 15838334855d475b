package org.blindhop.plugin.hb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.live.LiveSearch;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

/** Labels, their fallback and the boundary graph against JGraphT, as built and as grown. */
class HbIndexTest {
  private static final long STUB = 1_000_000;

  /** One bank's data, kept twice: for the index and for the oracle. */
  private static final class Data {
    final Mirror mirror = new Mirror();
    final DirectedWeightedPseudograph<String, DefaultWeightedEdge> oracle =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    final List<Change> pending = new ArrayList<>();
    final Map<Long, List<DefaultWeightedEdge>> edges = new TreeMap<>();
    final boolean directed;
    int nodes;
    long relationships;

    Data(int nodes, boolean directed) {
      this.directed = directed;
      pending.add(new Change.OfNode(STUB, true, NodeRecord.bare("stub", true)));
      IntStream.range(0, nodes).forEach(i -> addNode());
    }

    void addNode() {
      oracle.addVertex("n" + nodes);
      pending.add(new Change.OfNode(nodes, true, NodeRecord.bare("n" + nodes, false)));
      nodes++;
    }

    void link(long from, long to, int weight) {
      pending.add(
          new Change.OfRelationship(
              relationships++, new RelationshipRecord(from, to, weight, null)));
      List<DefaultWeightedEdge> arcs = new ArrayList<>();
      if (to != STUB) {
        arcs.add(oracle.addEdge("n" + from, "n" + to));
      }
      if (to != STUB && !directed) {
        arcs.add(oracle.addEdge("n" + to, "n" + from));
      }
      arcs.forEach(arc -> oracle.setEdgeWeight(arc, weight));
      edges.put(relationships - 1, arcs);
    }

    void unlinkAtRandom(Random random) {
      edges.keySet().stream()
          .skip(random.nextInt(edges.size() + 1))
          .findFirst()
          .ifPresent(
              id -> {
                pending.add(new Change.OfRelationship(id, null));
                oracle.removeAllEdges(edges.remove(id));
              });
    }

    Mirror.Effect commit() {
      Mirror.Effect effect = mirror.apply(pending);
      pending.clear();
      return effect;
    }

    Index.Source<HbIndex> graph() {
      commit();
      Map<String, Object> config =
          Map.of(
              "keyProperty",
              "key",
              "peer",
              "b",
              "ownerProperty",
              "bank",
              "relationshipWeightProperty",
              "weight",
              "orientation",
              directed ? "NATURAL" : "UNDIRECTED");
      return Index.Source.of(Projection.of(new ConfigMap(config, Projection.KEYS)), mirror);
    }

    HbIndex build() {
      return HbIndex.build(graph(), 2, Progress.NONE);
    }
  }

  private static void linkAtRandom(
      Data data, int count, Random random, int lightest, int heaviest) {
    for (int i = 0; i < count; i++) {
      data.link(
          random.nextInt(data.nodes),
          random.nextInt(6) == 0 ? STUB : random.nextInt(data.nodes),
          random.nextInt(lightest, heaviest + 1));
    }
  }

  private static long units(double distance) {
    return Double.isInfinite(distance) ? Distances.UNREACHABLE : (long) distance;
  }

  private static PrivateGraph partOf(HbIndex index, BankView.Form form) {
    return index
        .asked()
        .view(index.asked().cut().ours().keys(), Set.of())
        .part(form, Integer.MAX_VALUE);
  }

  private static long[] between(
      HbIndex index, Collection<String> sources, Collection<String> targets) {
    Function<Collection<String>, List<End>> ends =
        keys -> keys.stream().map(key -> End.ours(index.asked().find(key).orElseThrow())).toList();
    return index
        .asked()
        .between(ends.apply(sources), ends.apply(targets), Filter.NONE, Cancellation.NEVER);
  }

  private static void assertExact(HbIndex index, Data data) {
    Set<String> all = data.oracle.vertexSet();
    var oracle = new DijkstraShortestPath<>(data.oracle);
    assertThat(between(index, all, all))
        .containsExactly(
            all.stream()
                .map(oracle::getPaths)
                .flatMapToLong(
                    paths -> all.stream().mapToLong(target -> units(paths.getWeight(target))))
                .toArray());
    assertThat(between(index, all, List.of("n0")))
        .containsExactly(
            all.stream().mapToLong(source -> units(oracle.getPathWeight(source, "n0"))).toArray());
    assertKeepsDistances(
        partOf(index, BankView.Form.CONTRACTED), index.asked().cut().ours().keys(), data);
    assertKeepsDistances(
        partOf(index, BankView.Form.PLAIN), index.asked().cut().ours().keys(), data);
  }

  private static void assertKeepsDistances(PrivateGraph boundary, List<String> onCut, Data data) {
    DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> small =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(0, boundary.shape().vertices()).forEach(small::addVertex);
    Arcs arcs = boundary.arcs();
    IntStream.range(0, arcs.count())
        .forEach(
            a ->
                small.setEdgeWeight(
                    small.addEdge(arcs.source(a), arcs.target(a)), (double) arcs.weight(a)));
    for (String source : onCut) {
      var expected = new DijkstraShortestPath<>(data.oracle).getPaths(source);
      var found = new DijkstraShortestPath<>(small).getPaths(onCut.indexOf(source));
      onCut.forEach(
          target ->
              assertThat(found.getWeight(onCut.indexOf(target)))
                  .isEqualTo(expected.getWeight(target)));
    }
  }

  @Property(seed = "1", tries = 200)
  void keepsEveryDistance(
      @ForAll @IntRange(min = 1, max = 60) int nodes,
      @ForAll boolean directed,
      @ForAll boolean overBudget,
      @ForAll long seed) {
    Random random = new Random(seed);
    Data data = new Data(nodes, directed);
    int lightest = random.nextInt(2);
    linkAtRandom(
        data, random.nextInt(5 * nodes), random, lightest, List.of(1, 1, 9).get(random.nextInt(3)));

    HbIndex index =
        overBudget
            ? HbIndex.build(data.graph(), new LabelBudget(0, 0), 2, Progress.NONE)
            : data.build();

    assertThat(index.labelCount() == 0).isEqualTo(overBudget);
    assertExact(index, data);
  }

  @Property(seed = "2", tries = 150)
  void followsChangesExactlyAndLeavesOldVersionsAlone(
      @ForAll @IntRange(min = 2, max = 30) int nodes, @ForAll boolean directed, @ForAll long seed) {
    Random random = new Random(seed);
    Data data = new Data(nodes, directed);
    int lightest = random.nextInt(2);
    int heaviest = random.nextBoolean() ? 1 : 9;
    linkAtRandom(data, random.nextInt(2 * nodes), random, lightest, heaviest);
    HbIndex first = data.build();
    List<String> firstKeys = List.copyOf(data.oracle.vertexSet());
    Supplier<long[]> firstAnswers = () -> between(first, List.of("n0"), firstKeys);
    long[] before = firstAnswers.get();

    HbIndex index = first;
    for (int commit = 0; commit < 4; commit++) {
      IntStream.range(0, random.nextInt(3)).forEach(i -> data.addNode());
      linkAtRandom(data, random.nextInt(8), random, lightest, heaviest);
      IntStream.range(0, random.nextInt(3)).forEach(i -> data.unlinkAtRandom(random));
      index = index.grow(data.commit()).orElseThrow();
      if (random.nextInt(3) == 0) {
        index.fold(1, Progress.NONE);
      }
      assertExact(index, data);
    }

    assertThat(firstAnswers.get()).isEqualTo(before);
    assertThat(first.asked().find("n" + nodes)).isEmpty();
  }

  @Test
  void aChangedWeightNeedsNoRebuildAndStaysInTheDeltaUntilAFold() {
    Data data = new Data(2, false);
    data.link(0, 1, 5);

    HbIndex finer =
        data.build()
            .grow(
                data.mirror.apply(
                    List.of(new Change.OfRelationship(0, new RelationshipRecord(0, 1, 7.5, null)))))
            .orElseThrow();

    assertThat(between(finer, List.of("n0"), List.of("n1"))).containsExactly(75);
    assertThat(finer.deltaSize()).isEqualTo(2);
    assertThat(finer.wantsFold(false)).isFalse();
    assertThat(finer.wantsFold(true)).isTrue();
    finer.fold(1, Progress.NONE);
    assertThat(finer.deltaSize()).isZero();
  }

  @Test
  void theBoundaryGraphHasNoArcWhoseShortestPathPassesAnotherBoundaryNode() {
    Data data = new Data(9, false);
    IntStream.range(0, 8).forEach(node -> data.link(node, node + 1, 1));
    IntStream.of(0, 4, 8).forEach(node -> data.link(node, STUB, 1));
    data.link(0, 8, 8);

    HbIndex index = data.build();

    assertThat(index.hiddenVertexCount()).isZero();
    assertThat(index.boundaryArcCount()).isEqualTo(4);
  }

  @Test
  void aHubStaysAsAHiddenVertex() {
    Data data = new Data(301, false);
    for (int customer = 1; customer <= 300; customer++) {
      data.link(0, customer, 1);
      data.link(customer, STUB, 1);
    }

    HbIndex index = data.build();

    assertThat(index.hiddenVertexCount()).isEqualTo(1);
    assertThat(partOf(index, BankView.Form.CONTRACTED).shape())
        .isEqualTo(new PartShape(300, 16, 640));
    assertExact(index, data);
  }

  @Test
  void aSearchIsExactUpToItsBound() {
    Data data = new Data(5, false);
    IntStream.range(0, 4).forEach(node -> data.link(node, node + 1, 1));
    IntToLongFunction found =
        LiveSearch.within(
            data.build().graph(), false, new int[] {0}, 3, Filter.NONE, Optional.empty());

    assertThat(IntStream.range(0, 5).mapToLong(found))
        .containsExactly(0L, 1L, 2L, 3L, Distances.UNREACHABLE);
  }

  @Test
  void anAbsentKeyReachesNothing() {
    Data data = new Data(1, false);
    data.link(0, STUB, 1);

    HbIndex index = data.build();

    assertThat(
            index
                .asked()
                .view(List.of("n0"), Set.of())
                .searches(List.of("stub"), Filter.NONE, Optional.empty())
                .distances(index.asked().node("nobody", 7), false, 6))
        .containsExactly(Distances.UNREACHABLE, Distances.UNREACHABLE);
  }

  @Test
  void aDecoyStaysWithItsNodeWhileOthersComeAndGo() {
    Data data = new Data(200, false);
    HbIndex index = data.build();
    LiveNodes before = index.graph().nodes();
    data.pending.add(new Change.OfNode(0, false, null));
    data.addNode();
    data.addNode();
    LiveNodes after = index.grow(data.commit()).orElseThrow().graph().nodes();
    Decoys old = new Decoys(before);
    Decoys fresh = new Decoys(after);
    int[] picks = new Random(1).ints(1000).toArray();

    assertThat(
            Arrays.stream(picks)
                .filter(
                    pick ->
                        after
                                .key(old.pickedBy(pick, after)[0])
                                .equals(after.key(fresh.pickedBy(pick, after)[0]))
                            && before
                                .key(old.pickedBy(pick, before)[0])
                                .equals(after.key(old.pickedBy(pick, after)[0])))
                .count())
        .isGreaterThan(950);
    assertThat(
            Arrays.stream(picks)
                .mapToObj(pick -> before.key(old.pickedBy(pick, before)[0]))
                .distinct())
        .hasSizeGreaterThan(150)
        .doesNotContain("stub");
  }

  @Test
  void aSavedIndexFitsOnlyItsOwnGraphAndNoDamageGoesUnnoticed() throws IOException {
    Data data = new Data(6, true);
    linkAtRandom(data, 14, new Random(3), 0, 9);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    data.build().saved().write(new SectionWriter(file));
    byte[] bytes = file.toByteArray();

    SavedIndex saved = read(bytes);
    assertExact(saved.restoreOnto(data.graph(), Progress.NONE).orElseThrow(), data);
    data.link(5, 0, 0);
    assertThat(saved.restoreOnto(data.graph(), Progress.NONE)).isEmpty();

    for (int at = 0; at < bytes.length; at++) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= 0x40;
      byte[] shortened = Arrays.copyOf(bytes, at);
      assertThatThrownBy(() -> read(flipped)).isInstanceOf(DamagedFileException.class);
      assertThatThrownBy(() -> read(shortened)).isInstanceOf(DamagedFileException.class);
    }
  }

  private static SavedIndex read(byte[] bytes) throws IOException {
    return SavedIndex.read(new SectionReader(new ByteArrayInputStream(bytes), bytes.length));
  }
}
