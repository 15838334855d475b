package org.blindhop.plugin.hb;

import org.blindhop.plugin.graph.Graph;

/**
 * What labels may cost. They only speed up the search from a query's ends, so past this the index
 * does without them: on road-like graphs they would outgrow the graph many times over.
 */
record LabelBudget(long entries, long steps) {
  static final long MAX_ENTRIES = 1 << 23;
  static final int ENTRIES_PER_ELEMENT = 16;

  private static final long MIN_ENTRIES = 1 << 18;
  private static final long MAX_STEPS = 1L << 30;

  static LabelBudget of(Graph graph) {
    return new LabelBudget(entriesFor((long) graph.nodeCount() + graph.arcCount()), MAX_STEPS);
  }

  static long entriesFor(long nodesAndArcs) {
    return Math.min(MAX_ENTRIES, Math.max(MIN_ENTRIES, ENTRIES_PER_ELEMENT * nodesAndArcs));
  }
}
