package org.blindhop.plugin.hb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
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
      if (to != STUB) {
        oracle.setEdgeWeight(oracle.addEdge("n" + from, "n" + to), weight);
        if (!directed) {
          oracle.setEdgeWeight(oracle.addEdge("n" + to, "n" + from), weight);
        }
      }
    }

    Mirror.Effect commit() {
      Mirror.Effect effect = mirror.apply(pending);
      pending.clear();
      return effect;
    }

    BankGraph graph() {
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
      return BankGraph.of(Projection.of(new ConfigMap(config, Projection.KEYS)), mirror, List.of());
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

  private static void assertExact(HbIndex index, Data data) {
    PrivateGraph boundary = index.boundaryGraph();
    DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> small =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(0, boundary.shape().vertices()).forEach(small::addVertex);
    Arcs arcs = boundary.arcs();
    IntStream.range(0, arcs.count())
        .forEach(
            a ->
                small.setEdgeWeight(
                    small.addEdge(arcs.source(a), arcs.target(a)), (double) arcs.weight(a)));
    Cut.Side onCut = index.cut().ours();

    for (String source : data.oracle.vertexSet()) {
      var expected = new DijkstraShortestPath<>(data.oracle).getPaths(source);
      NodeGroup from = index.find(source).orElseThrow();
      NodeGroup.Reach reach = from.reachFrom();
      for (String target : data.oracle.vertexSet()) {
        assertThat(reach.nearestOf(index.find(target).orElseThrow()))
            .as("%s to %s", source, target)
            .isEqualTo(units(expected.getWeight(target)));
      }
      String last = "n" + (data.nodes - 1);
      assertThat(index.find(last).orElseThrow().reachTo().nearestOf(from))
          .isEqualTo(units(expected.getWeight(last)));
      if (onCut.position(source) >= 0) {
        var viaBoundary = new DijkstraShortestPath<>(small).getPaths(onCut.position(source));
        onCut
            .keys()
            .forEach(
                target ->
                    assertThat(viaBoundary.getWeight(onCut.position(target)))
                        .isEqualTo(expected.getWeight(target)));
      }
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
  void growsExactlyAndLeavesOldVersionsAlone(
      @ForAll @IntRange(min = 2, max = 30) int nodes, @ForAll boolean directed, @ForAll long seed) {
    Random random = new Random(seed);
    Data data = new Data(nodes, directed);
    int lightest = random.nextInt(2);
    int heaviest = random.nextBoolean() ? 1 : 9;
    linkAtRandom(data, random.nextInt(2 * nodes), random, lightest, heaviest);
    HbIndex first = data.build();
    Supplier<long[]> firstAnswers =
        () -> IntStream.range(0, nodes).mapToLong(first.distancesFrom(new int[] {0})).toArray();
    long[] before = firstAnswers.get();

    HbIndex index = first;
    for (int commit = 0; commit < 4; commit++) {
      IntStream.range(0, random.nextInt(3)).forEach(i -> data.addNode());
      linkAtRandom(data, random.nextInt(8), random, lightest, heaviest);
      index = index.grow(data.commit()).orElseThrow();
      assertExact(index, data);
    }

    assertThat(firstAnswers.get()).isEqualTo(before);
    assertThat(first.find("n" + nodes)).isEmpty();
  }

  @Test
  void aLighterWeightGrowsAndAHeavierOneOrADeletionDoesNot() {
    Data data = new Data(2, false);
    data.link(0, 1, 5);
    HbIndex index = data.build();
    Function<RelationshipRecord, Mirror.Effect> change =
        record -> data.mirror.apply(List.of(new Change.OfRelationship(0, record)));

    HbIndex lighter = index.grow(change.apply(new RelationshipRecord(0, 1, 3, null))).orElseThrow();

    assertThat(lighter.distancesFrom(new int[] {0}).applyAsLong(1)).isEqualTo(3);
    assertThat(lighter.grow(change.apply(new RelationshipRecord(0, 1, 2.5, null))))
        .as("a finer unit")
        .isEmpty();
    assertThat(lighter.grow(change.apply(new RelationshipRecord(0, 1, 4, null)))).isEmpty();
    assertThat(lighter.grow(change.apply(null))).isEmpty();
  }

  @Test
  void theBoundaryGraphHasNoArcWhoseShortestPathPassesAnotherBoundaryNode() {
    Data data = new Data(9, false);
    IntStream.range(0, 8).forEach(node -> data.link(node, node + 1, 1));
    IntStream.of(0, 4, 8).forEach(node -> data.link(node, STUB, 1));
    data.link(0, 8, 8);

    HbIndex index = data.build();

    assertThat(index.hiddenVertexCount()).isZero();
    assertThat(index.boundaryGraph().arcs().count()).isEqualTo(4);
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
    assertThat(index.boundaryGraph().shape()).isEqualTo(new PartShape(300, 16, 640));
    assertExact(index, data);
  }

  @Test
  void withoutLabelsASearchIsExactUpToItsBound() {
    Data data = new Data(5, false);
    IntStream.range(0, 4).forEach(node -> data.link(node, node + 1, 1));
    IntToLongFunction found =
        HbIndex.build(data.graph(), new LabelBudget(0, 0), 1, Progress.NONE)
            .distancesFrom(new int[] {0}, 3);

    assertThat(IntStream.range(0, 5).mapToLong(found))
        .containsExactly(0L, 1L, 2L, 3L, Distances.UNREACHABLE);
  }

  @Test
  void anAbsentKeyReachesNothing() {
    Data data = new Data(1, false);
    data.link(0, STUB, 1);

    assertThat(data.build().node("nobody", 7).distancesToCut(6, found -> found))
        .containsExactly(Distances.UNREACHABLE, Distances.UNREACHABLE);
  }

  @Test
  void aDecoyStaysWithItsNodeWhileOthersComeAndGo() {
    Data data = new Data(200, false);
    NodeTable before = data.graph().nodes();
    data.pending.add(new Change.OfNode(0, false, null));
    data.addNode();
    data.addNode();
    NodeTable after = data.graph().nodes();
    Decoys old = new Decoys(before);
    Decoys fresh = new Decoys(after);
    int[] picks = new Random(1).ints(1000).toArray();

    assertThat(
            Arrays.stream(picks)
                .filter(
                    pick ->
                        before
                            .key(old.pickedBy(pick)[0])
                            .equals(after.key(fresh.pickedBy(pick)[0])))
                .count())
        .isGreaterThan(950);
    assertThat(Arrays.stream(picks).mapToObj(pick -> before.key(old.pickedBy(pick)[0])).distinct())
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
