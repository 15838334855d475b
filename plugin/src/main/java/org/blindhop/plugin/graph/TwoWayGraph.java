package org.blindhop.plugin.graph;

import org.blindhop.protocols.graph.Arcs;

/**
 * A graph with its reverse. An undirected graph has both arcs of every edge, and is its own
 * reverse.
 */
public record TwoWayGraph(Graph forward, Graph backward, boolean directed) {
  public static TwoWayGraph of(int nodes, Arcs arcs, boolean directed) {
    Graph forward = Graph.of(nodes, arcs);
    return new TwoWayGraph(
        forward, directed ? Graph.of(nodes, arcs.reversed()) : forward, directed);
  }

  public TwoWayGraph with(int nodes, Arcs more) {
    Graph grown = forward.with(nodes, more);
    return new TwoWayGraph(
        grown, directed ? backward.with(nodes, more.reversed()) : grown, directed);
  }

  public int nodeCount() {
    return forward.nodeCount();
  }

  /** The arcs that leave a node, and those that enter it. */
  public int degree(int node) {
    return forward.degree(node) + backward.degree(node);
  }
}
