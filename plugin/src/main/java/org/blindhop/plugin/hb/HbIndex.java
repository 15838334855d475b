package org.blindhop.plugin.hb;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.blindhop.bridge.query.IndexWatch;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.live.LiveGraph;

/** One immutable version of a bank's index: its graph, and what is derived from that. */
public final class HbIndex implements Index<HbIndex> {
  /**
   * Past this share of the graph, or so many in a small one, changes are folded in even while more
   * keep coming.
   */
  private static final int FOLD_AT_ONE_IN = 4;

  private static final int FEW_CHANGES = 4096;

  private final LiveGraph graph;
  private final Lineage lineage;
  private final String version = UUID.randomUUID().toString();
  private final AskedIndex alone;
  private Optional<AskedIndex> lastJoined = Optional.empty();
  private volatile boolean current = true;

  private HbIndex(LiveGraph graph, Lineage lineage) {
    this.graph = graph;
    this.lineage = lineage;
    this.alone = new AskedIndex(this, lineage, Optional.empty());
  }

  static HbIndex of(Fold fold, Source<HbIndex> source) {
    IndexWatch watch = source.before().map(HbIndex::watch).orElseGet(IndexWatch::new);
    return new HbIndex(fold.graph(), new Lineage(watch, source.graph().roundedWeights(), fold));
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

  /** This version as queries see it, if it has no public graph. */
  public AskedIndex asked() {
    return alone;
  }

  /**
   * The same with its public graph. Queries get the same for as long as they can, and so share
   * their masks.
   */
  synchronized AskedIndex asked(Join join) {
    if (lastJoined.filter(last -> last.isBy(join)).isEmpty()) {
      lastJoined = Optional.of(new AskedIndex(this, lineage, Optional.of(join)));
    }
    return lastJoined.orElseThrow();
  }

  /** For the answerer, and for an asker that has yet to read its ends. */
  public AskedIndex asked(PublicSide side) {
    return asked(new Join(side, Set.of()));
  }

  synchronized boolean serves(AskedIndex asked) {
    return current && (asked.equals(alone) || lastJoined.equals(Optional.of(asked)));
  }

  @Override
  public Optional<HbIndex> grow(Mirror.Effect effect) {
    return effect.steps().map(steps -> new HbIndex(graph.after(steps), lineage));
  }

  /** The changes that the labels and the boundary graph do not have yet. */
  public long deltaSize() {
    return Math.max(0, graph.steps() - lineage.fold().graph().steps());
  }

  @Override
  public boolean wantsFold(boolean quiet) {
    return quiet
        ? deltaSize() > 0 || !lineage.fold().whole()
        : deltaSize()
            > Math.max(
                FEW_CHANGES,
                (graph.nodes().size() + lineage.fold().costAtBuild()) / FOLD_AT_ONE_IN);
  }

  @Override
  public void fold(int concurrency, Progress progress) {
    progress.phase("projection", 1);
    TwoWayGraph inner = graph.compressed();
    lineage.offer(Fold.of(graph, inner, LabelBudget.of(inner.forward()), concurrency, progress));
  }

  @Override
  public Saved<HbIndex> saved() {
    return SavedIndex.of(lineage.fold());
  }

  public LiveGraph graph() {
    return graph;
  }

  public IndexWatch watch() {
    return lineage.watch;
  }

  /** Zero if the labels went over their budget, and each query searches instead. */
  public long labelCount() {
    return lineage.fold().labels().map(Labels::entries).orElse(0L);
  }

  public int hiddenVertexCount() {
    Fold fold = lineage.fold();
    return fold.boundaryGraph().kept.cardinality() - fold.graph().boundary().cardinality();
  }

  public int boundaryArcCount() {
    return lineage.fold().boundaryGraph().arcs.arcCount();
  }

  /** How many weights the latest build rounded. */
  public long roundedWeights() {
    return lineage.roundedWeights;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public void retire() {
    current = false;
  }

  @Override
  public void close() {
    lineage.watch.close();
  }
}
