package org.blindhop.plugin.hb;

import java.util.Optional;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;

/** Exact labels for those outside this package, in an order and under a budget of their own. */
public final class UndirectedLabels {
  private UndirectedLabels() {}

  /**
   * For each node its pairs of a hub's rank and a distance, by rank. They depend on the graph and
   * the order alone. Empty past so many entries or steps.
   */
  public static Optional<long[][]> build(
      TwoWayGraph graph,
      int[] nodeByRank,
      long entries,
      long steps,
      int concurrency,
      Progress progress) {
    try (Workers workers = new Workers(concurrency)) {
      return LabelBuilder.build(
              graph, nodeByRank, new LabelBudget(entries, steps), workers, progress)
          .map(labels -> labels.outgoing);
    }
  }
}
