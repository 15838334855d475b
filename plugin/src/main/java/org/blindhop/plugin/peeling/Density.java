package org.blindhop.plugin.peeling;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.protocols.graph.Distances;

/**
 * What an edge adds to a set of nodes that has both its ends. A set's density is that sum over its
 * size.
 */
public enum Density {
  /** Each edge counts 1. */
  DG,
  /** Each edge counts its weight. */
  DW,
  /**
   * Fraudar's (Hooi et al. 2016): 1 / ln(5 + the degree of the busier end), so that popular nodes
   * give no cover.
   */
  FD;

  // Whole numbers add up the same in any order, which the incremental order relies on.
  private static final double FD_UNITS = 1e9;
  private static final int FD_OFFSET = 5;
  private static final long[] FD_SCORES =
      IntStream.range(0, 1 << 12).mapToLong(Density::fraudar).toArray();

  /** Visits a node's edges with their scores in place of their weights. */
  void forEachEdge(GraphView graph, int node, GraphView.ArcAction action) {
    int degree = graph.degree(node);
    graph.forEachArc(
        node,
        switch (this) {
          case DG -> (other, weight) -> action.accept(other, 1);
          case DW -> action;
          case FD -> {
            long own = cachedFraudar(degree);
            yield (other, weight) ->
                action.accept(
                    other, graph.degree(other) > degree ? cachedFraudar(graph.degree(other)) : own);
          }
        });
  }

  /** A density in scores as users count it, for weights in units of so many decimals. */
  public double value(double density, int decimals) {
    return density
        / switch (this) {
          case DG -> 1;
          case DW -> (double) FixedPoint.unitsPerOne(decimals);
          case FD -> FD_UNITS;
        };
  }

  private static long cachedFraudar(int degree) {
    return degree < FD_SCORES.length ? FD_SCORES[degree] : fraudar(degree);
  }

  private static long fraudar(int degree) {
    return Math.round(FD_UNITS / StrictMath.log((double) degree + FD_OFFSET));
  }

  /** The sum of a node's scores over its edges to some nodes; at most {@link Distances#TOO_FAR}. */
  long load(GraphView graph, int node, IntPredicate counts) {
    long[] sum = {0};
    forEachEdge(
        graph,
        node,
        (other, score) -> sum[0] = counts.test(other) ? Distances.add(sum[0], score) : sum[0]);
    return sum[0];
  }
}
