package org.blindhop.plugin.hb;

import java.util.BitSet;
import java.util.List;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * Removes the inner nodes that cost more than the arcs which replace them: leaves, chains and
 * three-way junctions. Distances between the nodes that are left stay the same.
 */
final class Contraction {
  private static final int MAX_ROUNDS = 40;

  /** A round takes a pass over the whole graph, so it must remove a node for this many arcs. */
  private static final int ARCS_PER_REMOVAL = 800;

  private Contraction() {}

  static TwoWayGraph of(TwoWayGraph whole, BitSet boundary, Progress progress) {
    progress.phase("contraction", MAX_ROUNDS);
    TwoWayGraph graph = whole;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      BitSet removed = cheapNonNeighbours(graph, boundary);
      if (removed.isEmpty()
          || removed.cardinality() < graph.forward().arcCount() / ARCS_PER_REMOVAL) {
        break;
      }
      graph = bypass(graph, removed);
      progress.advance(1);
    }
    return graph;
  }

  private static BitSet cheapNonNeighbours(TwoWayGraph graph, BitSet boundary) {
    BitSet chosen = new BitSet();
    BitSet barred = (BitSet) boundary.clone();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (!barred.get(node) && graph.degree(node) > 0 && isCheap(graph, node)) {
        chosen.set(node);
        for (Graph way : List.of(graph.forward(), graph.backward())) {
          for (int arc = way.start(node); arc < way.end(node); arc++) {
            barred.set(way.target(arc));
          }
        }
      }
    }
    return chosen;
  }

  /** A node that stays costs its arcs and its own two entries in a sweep. */
  private static boolean isCheap(TwoWayGraph graph, int node) {
    long in = graph.backward().degree(node);
    long out = graph.forward().degree(node);
    long shortcuts = graph.directed() ? in * out : in * (out - 1);
    return shortcuts <= in + out + 2;
  }

  private static TwoWayGraph bypass(TwoWayGraph graph, BitSet removed) {
    Graph forward = graph.forward();
    Arcs.Builder arcs = new Arcs.Builder(forward.arcCount());
    for (int node = removed.nextClearBit(0);
        node < graph.nodeCount();
        node = removed.nextClearBit(node + 1)) {
      for (int arc = forward.start(node); arc < forward.end(node); arc++) {
        int next = forward.target(arc);
        if (!removed.get(next)) {
          arcs.add(node, next, forward.weight(arc));
          continue;
        }
        for (int onward = forward.start(next); onward < forward.end(next); onward++) {
          arcs.add(
              node,
              forward.target(onward),
              Distances.add(forward.weight(arc), forward.weight(onward)));
        }
      }
    }
    return TwoWayGraph.of(graph.nodeCount(), arcs.build(), graph.directed());
  }
}
