package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.BitSet;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.live.Row;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * The relationships that can lie on a run between two boundary nodes, each as an arc of its own. It
 * costs a pass over what is near the boundary, and a deletion or a filter can only take arcs away
 * from it.
 */
final class PlainPart {
  private final LiveGraph graph;
  private final Numbering numbering;
  private final PrivateGraph whole;

  PlainPart(LiveGraph graph, int[] boundary, int longestRun) {
    this.graph = graph;
    this.numbering = new Numbering(graph, boundary);
    this.whole =
        numbering.graphOf(
            longestRun == 0 ? new Arcs.Builder().build() : arcsOnRuns(boundary, longestRun));
  }

  private Arcs arcsOnRuns(int[] boundary, int longestRun) {
    int[] present = Arrays.stream(boundary).filter(node -> node != LiveNodes.ABSENT).toArray();
    boolean directed = graph.projection().directed();
    // On a run of two hops, having two neighbours on the boundary says the same.
    BitSet deadEnds = directed || longestRun <= 2 ? new BitSet() : deadEnds(present);
    NearestOrigins before = new NearestOrigins(graph, false, present, deadEnds, longestRun - 1);
    NearestOrigins after =
        directed ? new NearestOrigins(graph, true, present, deadEnds, longestRun - 1) : before;
    Arcs.Builder arcs = new Arcs.Builder();
    for (int node : before.reached()) {
      Row<Payment> row = graph.leaving().at(node);
      if (before.around(node, after, node) <= longestRun || before.isOrigin(node)) {
        for (int entry = 0; entry < row.size(); entry = row.next(entry)) {
          int next = row.other(entry);
          if (before.around(node, after, next) < longestRun
              && (after.isOrigin(next) || before.around(next, after, next) <= longestRun)) {
            arcs.add(
                numbering.vertexOf(node),
                numbering.vertexOf(next),
                graph.lightest(row, entry, Filter.NONE));
          }
        }
      }
    }
    return arcs.build();
  }

  /**
   * The trees that hang off an undirected graph, which no shortest path between boundary nodes
   * enters.
   */
  private BitSet deadEnds(int[] boundary) {
    int[] neighbours = new int[graph.nodes().size()];
    Arrays.setAll(neighbours, node -> graph.leaving().at(node).neighbours());
    Arrays.stream(boundary).forEach(node -> neighbours[node] = Integer.MAX_VALUE);
    BitSet dead = new BitSet();
    for (int leaf = 0; leaf < neighbours.length; leaf++) {
      for (int node = leaf; neighbours[node] == 1 && !dead.get(node); ) {
        dead.set(node);
        Row<Payment> row = graph.leaving().at(node);
        int entry = 0;
        while (dead.get(row.other(entry))) {
          entry++;
        }
        node = row.other(entry);
        neighbours[node]--;
      }
    }
    return dead;
  }

  PrivateGraph whole() {
    return whole;
  }

  PrivateGraph thinnedBy(Filter filter) {
    Arcs all = whole.arcs();
    Arcs.Builder passing = new Arcs.Builder();
    for (int arc = 0; arc < all.count(); arc++) {
      Row<Payment> row = graph.leaving().at(numbering.nodeOf(all.source(arc)));
      long weight = graph.lightest(row, row.firstWith(numbering.nodeOf(all.target(arc))), filter);
      if (weight != Distances.UNREACHABLE) {
        passing.add(all.source(arc), all.target(arc), weight);
      }
    }
    return whole.thinnedTo(passing.build());
  }
}
