package org.blindhop.plugin.graph;

/** A graph that need not lie in one piece of memory. It has no loops or parallel arcs. */
public interface GraphView {
  /** Takes one arc. */
  interface ArcAction {
    void accept(int target, long weight);
  }

  int nodeCount();

  int degree(int node);

  void forEachArc(int node, ArcAction action);

  /** No arc weighs less. */
  long lightest();
}
