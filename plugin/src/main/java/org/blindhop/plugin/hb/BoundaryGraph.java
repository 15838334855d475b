package org.blindhop.plugin.hb;

import java.util.BitSet;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * A small graph on some of a bank's nodes, with the same distances between them as in the whole. It
 * keeps every boundary node; the inner ones that it keeps become hidden vertices.
 */
final class BoundaryGraph {
  final BitSet kept;
  final Graph arcs;

  BoundaryGraph(BitSet kept, Graph arcs) {
    this.kept = kept;
    this.arcs = arcs;
  }

  /** What a sweep over so many nodes and arcs costs. */
  static long cost(long nodes, long arcs) {
    return arcs + 2 * nodes;
  }

  long cost() {
    return cost(kept.cardinality(), arcs.arcCount());
  }

  /**
   * Keeps the ends of the new arcs too. Every path then falls into new arcs and into old stretches
   * between kept nodes, so only the newly kept need a search.
   */
  BoundaryGraph grow(TwoWayGraph graph, Arcs added, BitSet boundary) {
    BitSet grown = (BitSet) kept.clone();
    grown.or(boundary);
    if (grown.isEmpty()) {
      return new BoundaryGraph(grown, arcs.with(graph.nodeCount(), new Arcs.Builder().build()));
    }
    for (int arc = 0; arc < added.count(); arc++) {
      grown.set(added.source(arc));
      grown.set(added.target(arc));
    }
    int[] newcomers = grown.stream().filter(node -> !kept.get(node)).toArray();
    Arcs leaving = frontiers(graph.forward(), grown, newcomers);
    Arcs.Builder more = new Arcs.Builder();
    more.addAll(added);
    more.addAll(leaving);
    more.addAll(
        (graph.directed() ? frontiers(graph.backward(), grown, newcomers) : leaving).reversed());
    return new BoundaryGraph(grown, arcs.with(graph.nodeCount(), more.build()));
  }

  /** For a graph that has grown only by nodes without arcs, and some of those to keep. */
  BoundaryGraph keepingLoose(int nodes, BitSet loose) {
    BitSet more = (BitSet) kept.clone();
    more.or(loose);
    return new BoundaryGraph(more, arcs.with(nodes, new Arcs.Builder().build()));
  }

  private static Arcs frontiers(Graph graph, BitSet kept, int[] nodes) {
    Arcs.Builder found = new Arcs.Builder();
    new FrontierSearch(graph, kept).addArcsOf(nodes, found);
    return found.build();
  }

  /** Numbers the boundary nodes as given, then the hidden ones. */
  PrivateGraph toPrivateGraph(LiveGraph graph, int[] boundary) {
    Numbering numbering = new Numbering(graph, boundary);
    kept.stream().forEach(numbering::vertexOf);
    Arcs.Builder numbered = new Arcs.Builder(arcs.arcCount());
    for (int node = kept.nextSetBit(0); node >= 0; node = kept.nextSetBit(node + 1)) {
      for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
        numbered.add(
            numbering.vertexOf(node), numbering.vertexOf(arcs.target(arc)), arcs.weight(arc));
      }
    }
    return numbering.graphOf(numbered.build());
  }
}
