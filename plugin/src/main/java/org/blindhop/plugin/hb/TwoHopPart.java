package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.live.Row;
import org.blindhop.plugin.live.Rows;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;
import org.jspecify.annotations.Nullable;

/**
 * A private graph for runs of up to two hops, made of relationships. It costs one pass over the
 * boundary's rows, and a commit changes only the arcs around it.
 *
 * <p>It has the relationships between boundary nodes, and the inner nodes that lie between two. Of
 * those it leaves out one that has the same boundary neighbours as another, or only some of those
 * of a busier node. In clustered graphs that is most of them.
 */
final class TwoHopPart {
  /**
   * An inner node's boundary neighbours. Both are sorted, and without a direction they are one
   * array.
   */
  private static final class Neighbours {
    final int[] before;
    final int[] after;

    Neighbours(int[] before, int[] after) {
      this.before = before;
      this.after = after;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Neighbours same
          && Arrays.equals(before, same.before)
          && Arrays.equals(after, same.after);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(before) + Arrays.hashCode(after);
    }
  }

  private final LiveGraph graph;
  private final BitSet boundary = new BitSet();
  private final Numbering numbering;
  private final Arcs.Builder arcs = new Arcs.Builder();

  private TwoHopPart(LiveGraph graph, int[] boundaryNodes) {
    this.graph = graph;
    this.numbering = new Numbering(graph, boundaryNodes);
    Arrays.stream(boundaryNodes).filter(node -> node != LiveNodes.ABSENT).forEach(boundary::set);
  }

  /** Each relationship must weigh 1. */
  static PrivateGraph of(LiveGraph graph, int[] boundaryNodes) {
    return new TwoHopPart(graph, boundaryNodes).build();
  }

  private PrivateGraph build() {
    int[][] before = boundaryNeighbours(graph.leaving());
    int[][] after = graph.projection().directed() ? boundaryNeighbours(graph.entering()) : before;
    int[] hubs = hubsBefore(before);
    Set<Neighbours> seen = new HashSet<>();
    for (int node = 0; node < before.length; node++) {
      if (boundary.get(node)) {
        addArcs(before[node], node, new int[0]);
      } else if (before[node].length > 0
          && after[node].length > 0
          && !isOutdone(node, before, after, hubs)
          && seen.add(new Neighbours(before[node], after[node]))) {
        addArcs(before[node], node, after[node]);
      }
    }
    return numbering.graphOf(arcs.build());
  }

  /** For each node, the boundary nodes in whose rows it stands. */
  private int[][] boundaryNeighbours(Rows<Payment> rows) {
    int[] counts = new int[graph.nodes().size()];
    for (int node = boundary.nextSetBit(0); node >= 0; node = boundary.nextSetBit(node + 1)) {
      Row<Payment> row = rows.at(node);
      for (int entry = 0; entry < row.size(); entry = row.next(entry)) {
        counts[row.other(entry)]++;
      }
    }
    int[] none = new int[0];
    int[][] neighbours = new int[counts.length][];
    Arrays.setAll(neighbours, node -> counts[node] == 0 ? none : new int[counts[node]]);
    for (int node = boundary.length() - 1; node >= 0; node = boundary.previousSetBit(node - 1)) {
      Row<Payment> row = rows.at(node);
      for (int entry = 0; entry < row.size(); entry = row.next(entry)) {
        neighbours[row.other(entry)][--counts[row.other(entry)]] = node;
      }
    }
    return neighbours;
  }

  /** For each boundary node, the node before it that has the most boundary nodes before itself. */
  private int[] hubsBefore(int[][] before) {
    int[] hubs = new int[before.length];
    for (int node = boundary.nextSetBit(0); node >= 0; node = boundary.nextSetBit(node + 1)) {
      Row<Payment> row = graph.entering().at(node);
      int hub = node;
      for (int entry = 0; entry < row.size(); entry++) {
        hub = before[row.other(entry)].length > before[hub].length ? row.other(entry) : hub;
      }
      hubs[node] = hub;
    }
    return hubs;
  }

  /**
   * Whether a busier node joins all that this one does. Only the hubs of its first and last
   * neighbour are tried.
   */
  private boolean isOutdone(int node, int[][] before, int[][] after, int[] hubs) {
    for (int neighbour : new int[] {after[node][0], after[node][after[node].length - 1]}) {
      int hub = hubs[neighbour];
      if ((boundary.get(hub) || before[hub].length > before[node].length)
          && covers(before[hub], before[node], hub)
          && covers(after[hub], after[node], hub)) {
        return true;
      }
    }
    return false;
  }

  private static boolean covers(int[] sorted, int[] nodes, int itself) {
    for (int node : nodes) {
      if (node != itself && Arrays.binarySearch(sorted, node) < 0) {
        return false;
      }
    }
    return true;
  }

  private void addArcs(int[] before, int node, int[] after) {
    for (int source : before) {
      arcs.add(numbering.vertexOf(source), numbering.vertexOf(node), 1);
    }
    for (int target : after) {
      arcs.add(numbering.vertexOf(node), numbering.vertexOf(target), 1);
    }
  }
}
