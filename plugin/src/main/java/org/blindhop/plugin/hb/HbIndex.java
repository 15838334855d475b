package org.blindhop.plugin.hb;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.IndexWatch;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.data.Step;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Memo;

/** One immutable version of a bank's index. */
public final class HbIndex implements SharedIndex, Index<HbIndex> {
  /**
   * Past this share of the graph, or so many in a small one, changes are folded in even while more
   * keep coming.
   */
  private static final int FOLD_AT_ONE_IN = 4;

  private static final int FEW_CHANGES = 4096;

  private final LiveGraph graph;
  private final IndexWatch watch;

  /** The latest, which all versions that share their node numbers also share. */
  private final AtomicReference<Fold> fold;

  private final PublicPart publicPart;
  private final long roundedWeights;
  private final String version = UUID.randomUUID().toString();
  private final Memo memo = new Memo();
  private volatile Optional<HbIndex> joined = Optional.empty();
  private volatile boolean current = true;

  private HbIndex(
      LiveGraph graph,
      IndexWatch watch,
      AtomicReference<Fold> fold,
      PublicPart publicPart,
      long roundedWeights) {
    this.roundedWeights = roundedWeights;
    this.graph = graph;
    this.watch = watch;
    this.fold = fold;
    this.publicPart = publicPart;
  }

  static HbIndex of(Fold fold, Source<HbIndex> source) {
    return new HbIndex(
        fold.graph(),
        source.before().map(HbIndex::watch).orElseGet(IndexWatch::new),
        new AtomicReference<>(fold),
        PublicPart.NONE,
        source.graph().roundedWeights());
  }

  public static HbIndex build(Source<HbIndex> source, int concurrency, Progress progress) {
    return build(source, LabelBudget.of(source.graph().inner().forward()), concurrency, progress);
  }

  static HbIndex build(
      Source<HbIndex> source, LabelBudget budget, int concurrency, Progress progress) {
    return of(
        Fold.of(graphOf(source), source.graph().inner(), budget, concurrency, progress), source);
  }

  static LiveGraph graphOf(Source<HbIndex> source) {
    return LiveGraph.of(
        source.graph(),
        source.mirror(),
        source
            .before()
            .map(before -> LiveGraph.Origin.after(before.graph))
            .orElseGet(() -> source.isNew() ? LiveGraph.Origin.BUILD : LiveGraph.Origin.load()));
  }

  /**
   * This version with every node of a public graph on its boundary, so that the peer cannot tell
   * which of them we have. It is for queries, and does not follow commits.
   */
  public synchronized HbIndex joinedWith(PublicPart part) {
    if (joined.filter(last -> last.publicPart.facts().equals(part.facts())).isEmpty()) {
      List<Step> lacking =
          part.keys().stream()
              .filter(key -> graph.nodes().numberOf(key) == LiveNodes.ABSENT)
              .<Step>map(key -> new Step.NodePut(NodeRecord.bare(key, false)))
              .toList();
      joined.ifPresent(HbIndex::retire);
      joined =
          Optional.of(
              new HbIndex(
                  graph.after(lacking),
                  watch,
                  new AtomicReference<>(fold()),
                  part,
                  roundedWeights));
    }
    if (!current) {
      retire();
    }
    return joined.orElseThrow();
  }

  @Override
  public Optional<HbIndex> grow(Mirror.Effect effect) {
    return effect
        .steps()
        .map(graph::after)
        .map(next -> new HbIndex(next, watch, fold, PublicPart.NONE, roundedWeights));
  }

  Fold fold() {
    return requireNonNull(fold.get());
  }

  /** The changes that the labels and the boundary graph do not have yet. */
  public long deltaSize() {
    return Math.max(0, graph.steps() - fold().graph().steps());
  }

  @Override
  public boolean wantsFold(boolean quiet) {
    return quiet
        ? deltaSize() > 0 || !fold().whole()
        : deltaSize()
            > Math.max(FEW_CHANGES, (graph.nodes().size() + fold().costAtBuild()) / FOLD_AT_ONE_IN);
  }

  @Override
  public void fold(int concurrency, Progress progress) {
    progress.phase("projection", 1);
    TwoWayGraph inner = graph.compressed();
    keep(Fold.of(graph, inner, LabelBudget.of(inner.forward()), concurrency, progress));
  }

  private void keep(Fold fresh) {
    fold.accumulateAndGet(
        fresh,
        (old, offered) ->
            offered.graph().steps() > old.graph().steps()
                    || (offered.graph().steps() == old.graph().steps() && !old.whole())
                ? offered
                : old);
  }

  /** For this version's graph or one with fewer arcs, which later versions cannot start from. */
  BoundaryGraph contractNow(LiveGraph variant, BitSet boundary) {
    Fold fresh = fold().withBoundaryGraphOf(variant, boundary);
    if (variant.equals(graph)) {
      keep(fresh);
    }
    return fresh.boundaryGraph();
  }

  @Override
  public Saved<HbIndex> saved() {
    return SavedIndex.of(fold());
  }

  public LiveGraph graph() {
    return graph;
  }

  /** Zero if the labels went over their budget, and each query searches instead. */
  public long labelCount() {
    return fold().labels().map(Labels::entries).orElse(0L);
  }

  public int hiddenVertexCount() {
    return fold().boundaryGraph().kept.cardinality() - fold().graph().boundary().cardinality();
  }

  /** How many weights the latest build rounded. */
  public long roundedWeights() {
    return roundedWeights;
  }

  public int boundaryArcCount() {
    return fold().boundaryGraph().arcs.arcCount();
  }

  @Override
  public void retire() {
    current = false;
    joined.ifPresent(HbIndex::retire);
  }

  @Override
  public void close() {
    watch.close();
  }

  /** Empty if the index has no node with this canonical key. */
  public Optional<NodeGroup> find(String key) {
    int node = graph.nodes().numberOf(key);
    return node == LiveNodes.ABSENT ? Optional.empty() : Optional.of(NodeGroup.ofNode(graph, node));
  }

  public Optional<NodeGroup> findSet(String name) {
    int set = List.copyOf(graph.projection().sets().keySet()).indexOf(name);
    return set < 0
        ? Optional.empty()
        : Optional.of(NodeGroup.ofSet(graph, graph.nodes().members(set)));
  }

  /** A shared or excluded node is as good as absent. */
  @Override
  public LocalEnd node(String key, int decoy) {
    // Made either way, so that both cases take the same steps.
    NodeGroup standIn = NodeGroup.ofDecoy(graph, fold().decoys().pickedBy(decoy, graph.nodes()));
    return find(key)
        .filter(
            found ->
                graph.nodes().record(found.members[0]).role() != Role.SHARED
                    && !graph.nodes().record(found.members[0]).excluded())
        .orElse(standIn);
  }

  @Override
  public Optional<LocalEnd> set(String name) {
    return findSet(name).map(group -> group);
  }

  /** See {@link InnerDistances#between}. */
  public long[] between(
      List<End> sources, List<End> targets, Filter filter, Cancellation cancellation) {
    return inner().between(sources, targets, filter, cancellation);
  }

  /** No path between a group and the peer's side is shorter, from the group or to it. */
  public long leastToPeer(NodeGroup group, boolean toGroup, Filter filter) {
    Exits exits = memo.get(Exits.class, () -> Exits.of(graph, publicPart));
    return group.stubs().findAny().isPresent()
        ? 0
        : exits.leastBy(inner().of(group, toGroup, Distances.UNREACHABLE, filter));
  }

  private InnerDistances inner() {
    return memo.get(InnerDistances.class, () -> new InnerDistances(graph, fold()));
  }

  @Override
  public BankView view(List<String> ourKeys, Set<String> barred) {
    return new IndexView(this, ourKeys, barred);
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
  public IndexWatch watch() {
    return watch;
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
  public IndexFeatures features() {
    Projection projection = graph.projection();
    return new IndexFeatures(
        graph.facts().times(),
        projection.amountProperty().isPresent(),
        projection.excludesNodes(),
        projection.hasSharedNodes());
  }

  @Override
  public PublicPart publicPart() {
    return publicPart;
  }

  @Override
  public Cut cut() {
    return memo.get(Cut.class, () -> Cut.of(graph.cut().links().toList()));
  }

  @Override
  public LiveCut liveCut() {
    return graph.cut();
  }

  @Override
  public List<String> sharedKeys() {
    return graph.nodes().shared().keys();
  }

  @Override
  public List<String> ownKeys() {
    LiveNodes nodes = graph.nodes();
    return IntStream.range(0, nodes.size())
        .mapToObj(node -> nodes.isUsableOwn(node) ? nodes.key(node) : BankView.VACANT)
        .toList();
  }
}
