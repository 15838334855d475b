package org.blindhop.plugin.sketch;

import java.util.Optional;
import java.util.UUID;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.protocols.graph.Memo;

/** One immutable version of a public graph, with all that its overlays share. */
public final class PublicIndex implements Index<PublicIndex> {
  private static final int BYTES_PER_NODE = 390;
  private static final int BYTES_PER_RELATIONSHIP = 104;
  private static final int WORKING_BYTES_PER_RELATIONSHIP = 90;

  /** In its node's sketch, and in as many entries of keyword sketches again. */
  private static final int BYTES_PER_ENTRY = 32;

  private final BankGraph graph;
  private final PublicSettings settings;
  private final Coverage coverage;
  private final Peelings peelings;
  private final KeywordSketches keywords;
  private final Memo memo = new Memo();
  private final String version = UUID.randomUUID().toString();
  private volatile boolean current = true;

  private PublicIndex(
      BankGraph graph,
      PublicSettings settings,
      Coverage coverage,
      Peelings peelings,
      KeywordSketches keywords) {
    this.graph = graph;
    this.settings = settings;
    this.coverage = coverage;
    this.peelings = peelings;
    this.keywords = keywords;
  }

  public static PublicIndex build(BankGraph graph, PublicSettings settings, Progress progress) {
    return of(
        graph, settings, Coverage.build(graph, settings, Optional.empty(), progress), progress);
  }

  static PublicIndex of(
      BankGraph graph, PublicSettings settings, Coverage coverage, Progress progress) {
    PublicIndex index = null;
    try {
      Sketches sketches = coverage.sketches();
      index =
          new PublicIndex(
              graph,
              settings,
              coverage,
              Peelings.of(graph, settings.concurrency(), progress),
              KeywordSketches.of(
                  graph.nodes(), sketches, keywordBudget(sketches, settings), progress));
      return index;
    } finally {
      if (index == null) {
        coverage.release();
      }
    }
  }

  /** Without the exact labels, which take what is left. */
  public static MemoryEstimate estimate(long nodes, long relationships, int sketchSize) {
    long steady =
        nodes * BYTES_PER_NODE
            + relationships * BYTES_PER_RELATIONSHIP
            + expectedEntries(nodes, sketchSize) * BYTES_PER_ENTRY;
    return new MemoryEstimate(steady, steady + relationships * WORKING_BYTES_PER_RELATIONSHIP);
  }

  /** A sketch has k (1 + ln(n / k)) entries for a random order, and fewer for PageRank's. */
  private static long expectedEntries(long nodes, int sketchSize) {
    return (long) ((double) nodes * sketchSize * (1 + Math.log1p((double) nodes / sketchSize)));
  }

  private static long keywordBudget(Sketches sketches, PublicSettings settings) {
    return expectedEntries(sketches.nodeCount(), settings.sketchSize());
  }

  /** New nodes, relationships, keywords and node weights change only what they touch. */
  @Override
  public Optional<PublicIndex> grow(Mirror.Effect effect) {
    return graph.grow(effect).flatMap(this::grownBy);
  }

  private Optional<PublicIndex> grownBy(BankGraph.Growth growth) {
    BankGraph grown = growth.graph();
    SketchGrowth sketching =
        new SketchGrowth(sketches(), settings.sketchSize(), grown.inner().forward());
    return sketching
        .by(growth.newArcs())
        .flatMap(
            sketches -> {
              Peelings peeled = peelings.after(graph.nodes(), growth);
              KeywordTable table =
                  grown.nodes().equals(graph.nodes())
                      ? keywords()
                      : new KeywordTable(grown.nodes());
              KeywordSketches merged =
                  keywords.after(
                      table, sketches, sketching::hasChanged, keywordBudget(sketches, settings));
              return coverage
                  .handOver(sketches, grown.inner().forward().equals(graph.inner().forward()))
                  .map(next -> new PublicIndex(grown, settings, next, peeled, merged));
            });
  }

  public Sketches sketches() {
    return coverage.sketches();
  }

  public KeywordTable keywords() {
    return keywords.table();
  }

  public KeywordSketches keywordSketches() {
    return keywords;
  }

  public KeywordSketch sketchOf(String keyword) {
    return keywords.of(keyword);
  }

  public Peelings peelings() {
    return peelings;
  }

  /**
   * The graph as two banks join it to theirs. The first call on a version takes a pass over all of
   * it.
   */
  public PublicSide asSide() {
    return memo.get(JoinedSide.class, () -> new JoinedSide(graph, coverage, settings));
  }

  public BankGraph graph() {
    return graph;
  }

  @Override
  public String version() {
    return version;
  }

  public boolean isCurrent() {
    return current;
  }

  @Override
  public void retire() {
    current = false;
    coverage.release();
  }

  @Override
  public Saved<PublicIndex> saved() {
    return new SavedPublicIndex(GraphStamp.of(graph), sketches(), coverage.kind(), settings);
  }
}
