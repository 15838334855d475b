package org.blindhop.plugin.peeling;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.protocols.graph.Distances;

/** An undirected graph as one {@link Density} scores its nodes and edges. */
public final class ScoredGraph {
  private final GraphView graph;
  private final Density density;
  private final IntToDoubleFunction nodeWeights;
  private final IntUnaryOperator degrees;

  /** The graph's weights must be the totals of parallel relationships. */
  public ScoredGraph(GraphView graph, Density density, IntToDoubleFunction nodeWeights) {
    this(graph, density, nodeWeights, graph::degree);
  }

  private ScoredGraph(
      GraphView graph, Density density, IntToDoubleFunction nodeWeights, IntUnaryOperator degrees) {
    this.graph = graph;
    this.density = density;
    this.nodeWeights = nodeWeights;
    this.degrees = degrees;
  }

  /** For a pass over all edges, in which FD would ask a view for each degree many times. */
  ScoredGraph withDegreesAtHand() {
    if (density != Density.FD) {
      return this;
    }
    int[] all = new int[nodeCount()];
    Arrays.setAll(all, degrees);
    return new ScoredGraph(graph, density, nodeWeights, node -> all[node]);
  }

  Density density() {
    return density;
  }

  int nodeCount() {
    return graph.nodeCount();
  }

  int degree(int node) {
    return degrees.applyAsInt(node);
  }

  void forEachNeighbour(int node, IntConsumer action) {
    graph.forEachArc(node, (other, weight) -> action.accept(other));
  }

  /** Visits a node's edges with their scores in place of their weights. */
  void forEachEdge(int node, GraphView.ArcAction action) {
    graph.forEachArc(
        node,
        switch (density) {
          case DG -> (other, weight) -> action.accept(other, 1);
          case DW -> action;
          case FD -> {
            int degree = degree(node);
            yield (other, weight) ->
                action.accept(other, Density.cachedFraudar(Math.max(degree, degree(other))));
          }
        });
  }

  /** A node's own score and those of its edges to some nodes; at most {@link Distances#TOO_FAR}. */
  long load(int node, IntPredicate counts) {
    long[] sum = {density == Density.FD ? Density.prior(nodeWeights.applyAsDouble(node)) : 0};
    forEachEdge(
        node,
        (other, score) -> sum[0] = counts.test(other) ? Distances.add(sum[0], score) : sum[0]);
    return sum[0];
  }
}
