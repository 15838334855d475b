package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.Graph;

/**
 * Orders an undirected graph's nodes by PageRank. Weights are lengths, not strengths, so they do
 * not count.
 */
final class PageRank {
  private static final int ITERATIONS = 20;
  private static final double DAMPING = 0.85;

  private PageRank() {}

  /**
   * The highest first. Equal ranks are scattered: along a road, any regular order would make
   * sketches grow.
   */
  static int[] order(Graph graph, Progress progress) {
    int nodes = graph.nodeCount();
    double[] ranks = new double[nodes];
    double[] shares = new double[nodes];
    Arrays.fill(ranks, 1);
    progress.phase("PageRank", ITERATIONS);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Arrays.setAll(shares, node -> ranks[node] / Math.max(1, graph.degree(node)));
      Arrays.setAll(ranks, node -> 1 - DAMPING + DAMPING * received(graph, node, shares));
      progress.advance(1);
    }
    return IndirectSort.mergesort(
        0,
        nodes,
        (a, b) -> {
          int byRank = Float.compare((float) ranks[b], (float) ranks[a]);
          return byRank != 0 ? byRank : Integer.compare(BitMixer.mix32(a), BitMixer.mix32(b));
        });
  }

  private static double received(Graph graph, int node, double[] shares) {
    double sum = 0;
    for (int arc = graph.start(node); arc < graph.end(node); arc++) {
      sum += shares[graph.target(arc)];
    }
    return sum;
  }
}
