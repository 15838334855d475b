package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.privhop.PrivHop;

/** One immutable version of a bank's index. */
public final class HbIndex implements SharedIndex, Index<HbIndex> {
  /** Each new relationship costs a few searches, so past this many a rebuild is the faster way. */
  private static final int MAX_NEW_RELATIONSHIPS = 512;

  /** Growth keeps more nodes than a rebuild would, and queries pay for them. */
  private static final double MAX_COST_GROWTH = 1.25;

  private static final int FREE_COST_GROWTH = 64;

  final Optional<Labels> labels;
  final BoundaryGraph boundaryGraph;
  final long costAtBuild;

  private final BankGraph graph;
  private final Decoys decoys;
  private final int[] cutNodes;
  private final BitSet onCut = new BitSet();
  private final PrivateGraph privateGraph;
  private final long lightestCrossing;
  private final String version = UUID.randomUUID().toString();
  private final PublicPart publicPart;
  private volatile Optional<HbIndex> joined = Optional.empty();
  private volatile boolean current = true;

  HbIndex(BankGraph graph, Optional<Labels> labels, BoundaryGraph boundaryGraph, long costAtBuild) {
    this(graph, labels, boundaryGraph, costAtBuild, PublicPart.NONE, new Decoys(graph.nodes()));
  }

  private HbIndex(
      BankGraph graph,
      Optional<Labels> labels,
      BoundaryGraph boundaryGraph,
      long costAtBuild,
      PublicPart publicPart,
      Decoys decoys) {
    this.decoys = decoys;
    this.publicPart = publicPart;
    this.graph = graph;
    this.labels = labels;
    this.boundaryGraph = boundaryGraph;
    this.costAtBuild = costAtBuild;
    List<Cut.Side> sides = List.of(graph.cut().ours(), graph.cut().theirs());
    this.cutNodes =
        Stream.concat(
                sides.stream().flatMap(side -> side.keys().stream()), publicPart.keys().stream())
            .mapToInt(graph.nodes()::numberOf)
            .toArray();
    Arrays.stream(cutNodes).forEach(onCut::set);
    this.privateGraph =
        boundaryGraph.toPrivateGraph(
            publicPart.namedVertices(graph.cut().ours()).stream()
                .mapToInt(graph.nodes()::numberOf)
                .toArray(),
            graph.projection().directed());
    // A node of ours that is public too leads out of the bank at no cost.
    this.lightestCrossing = !publicPart.keys().isEmpty() ? 0 : graph.lightestCrossing();
  }

  public static HbIndex build(BankGraph graph, int concurrency, Progress progress) {
    return build(graph, LabelBudget.of(graph.inner().forward()), concurrency, progress);
  }

  static HbIndex build(BankGraph graph, LabelBudget budget, int concurrency, Progress progress) {
    BitSet boundary = graph.boundary();
    try (Workers workers = new Workers(concurrency)) {
      BoundaryGraph boundaryGraph =
          BoundaryGraphBuilder.build(graph.inner(), boundary, workers, progress);
      Optional<Labels> labels =
          LabelBuilder.build(graph.inner(), boundary, budget, workers, progress);
      return new HbIndex(graph, labels, boundaryGraph, boundaryGraph.cost()).routed(progress);
    }
  }

  /**
   * This version with every node of a public graph on its boundary, so that the peer cannot tell
   * which of them we have. It is for queries, and does not grow.
   */
  public synchronized HbIndex joinedWith(PublicPart part) {
    if (joined.filter(last -> last.publicPart.facts().equals(part.facts())).isEmpty()) {
      BankGraph wider = graph.including(part.keys());
      BitSet boundary = wider.boundary();
      part.keys().forEach(key -> boundary.set(wider.nodes().numberOf(key)));
      Arcs none = new Arcs.Builder().build();
      Optional<Labels> widerLabels =
          labels.flatMap(
              old ->
                  LabelBuilder.grow(
                      old, wider.inner(), none, LabelBudget.of(wider.inner().forward())));
      joined.ifPresent(HbIndex::retire);
      joined =
          Optional.of(
              new HbIndex(
                  wider,
                  widerLabels,
                  boundaryGraph.grow(wider.inner(), none, boundary),
                  costAtBuild,
                  part,
                  decoys));
    }
    if (!current) {
      retire();
    }
    return joined.orElseThrow();
  }

  /** Does now what the first query would otherwise have to. */
  HbIndex routed(Progress progress) {
    progress.phase("routing", 1);
    if (traits().weighted()) {
      PrivHop.prepare(privateGraph);
    } else {
      HopSearch.prepare(privateGraph);
    }
    progress.advance(1);
    return this;
  }

  @Override
  public Optional<HbIndex> grow(Mirror.Effect effect) {
    if (effect.newRelationships() > MAX_NEW_RELATIONSHIPS) {
      return Optional.empty();
    }
    return graph
        .grow(effect)
        .map(
            growth -> {
              TwoWayGraph inner = growth.graph().inner();
              return new HbIndex(
                  growth.graph(),
                  labels.flatMap(
                      old ->
                          LabelBuilder.grow(
                              old, inner, growth.newArcs(), LabelBudget.of(inner.forward()))),
                  boundaryGraph.grow(inner, growth.newArcs(), growth.graph().boundary()),
                  costAtBuild,
                  PublicPart.NONE,
                  decoys);
            });
  }

  @Override
  public boolean isOvergrown() {
    return boundaryGraph.cost() > costAtBuild * MAX_COST_GROWTH + FREE_COST_GROWTH;
  }

  @Override
  public Saved<HbIndex> saved() {
    return new SavedIndex(GraphStamp.of(graph), labels, boundaryGraph, costAtBuild);
  }

  @Override
  public BankGraph graph() {
    return graph;
  }

  /** Zero if the labels went over their budget, and each query searches instead. */
  public long labelCount() {
    return labels.map(Labels::entries).orElse(0L);
  }

  public int hiddenVertexCount() {
    return boundaryGraph.kept.cardinality() - privateGraph.shape().boundary();
  }

  @Override
  public void retire() {
    current = false;
    joined.ifPresent(HbIndex::retire);
  }

  /** Empty if the index has no node with this canonical key. */
  public Optional<NodeGroup> find(String key) {
    int node = graph.nodes().numberOf(key);
    return node == NodeTable.ABSENT
        ? Optional.empty()
        : Optional.of(new NodeGroup(this, new int[] {node}, true));
  }

  public Optional<NodeGroup> findSet(String name) {
    int set = List.copyOf(graph.projection().sets().keySet()).indexOf(name);
    return set < 0
        ? Optional.empty()
        : Optional.of(new NodeGroup(this, graph.nodes().members(set), true));
  }

  @Override
  public LocalEnd node(String key, int decoy) {
    // Made either way, so that both cases take the same steps.
    NodeGroup standIn = new NodeGroup(this, decoys.pickedBy(decoy), false);
    return find(key).orElse(standIn);
  }

  @Override
  public Optional<LocalEnd> set(String name) {
    return findSet(name).map(group -> group);
  }

  IntToLongFunction distancesFrom(int[] nodes) {
    return distancesFrom(nodes, Distances.UNREACHABLE);
  }

  /** A distance past the bound may come out too high. */
  IntToLongFunction distancesFrom(int[] nodes, long bound) {
    return labels
        .map(found -> found.from(nodes))
        .orElseGet(() -> Search.within(graph.inner().forward(), nodes, bound));
  }

  IntToLongFunction distancesTo(int[] nodes, long bound) {
    return labels
        .map(found -> found.to(nodes))
        .orElseGet(() -> Search.within(graph.inner().backward(), nodes, bound));
  }

  int[] cutNodes() {
    return cutNodes;
  }

  boolean isOnCut(int node) {
    return onCut.get(node);
  }

  long lightestCrossing() {
    return lightestCrossing;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public boolean isCurrent() {
    return current;
  }

  @Override
  public String peer() {
    return graph.projection().peer().orElse("");
  }

  @Override
  public IndexTraits traits() {
    Projection projection = graph.projection();
    return new IndexTraits(
        projection.orientation().name(),
        projection.weightProperty().isPresent(),
        projection.normalizeKeys(),
        graph.decimals());
  }

  @Override
  public PublicPart publicPart() {
    return publicPart;
  }

  @Override
  public Cut cut() {
    return graph.cut();
  }

  @Override
  public PrivateGraph boundaryGraph() {
    return privateGraph;
  }
}
