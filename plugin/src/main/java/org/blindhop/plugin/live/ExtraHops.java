package org.blindhop.plugin.live;

import org.blindhop.protocols.graph.Arcs;

/**
 * Arcs of one hop that a search takes beside the inner relationships, in rows that are not sorted.
 */
public final class ExtraHops {
  final int[] starts;
  final int[] targets;

  /** The arcs join places of {@code nodeAt}. */
  public ExtraHops(int nodes, Arcs arcs, int[] nodeAt) {
    starts = new int[nodes + 1];
    targets = new int[arcs.count()];
    for (int arc = 0; arc < arcs.count(); arc++) {
      starts[nodeAt[arcs.source(arc)]]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      targets[--starts[nodeAt[arcs.source(arc)]]] = nodeAt[arcs.target(arc)];
    }
  }
}
