package org.blindhop.plugin.hb;

import java.util.BitSet;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * Frontiers under any weights, by one run of Dijkstra's algorithm for each source.
 *
 * <p>The third node must lie strictly between. Across an arc that weighs nothing, two arcs could
 * otherwise each be dropped for the sake of the other.
 */
final class FrontierSearch implements Frontiers {
  private final Graph graph;
  private final BitSet kept;
  private final Search search;

  /** Whether a node is reached, not yet settled, and by no path that passes a kept node. */
  private final boolean[] open;

  FrontierSearch(Graph graph, BitSet kept) {
    this.graph = graph;
    this.kept = kept;
    this.search = new Search(graph);
    this.open = new boolean[graph.nodeCount()];
  }

  @Override
  public void addArcsOf(int[] sources, Arcs.Builder arcs) {
    for (int source : sources) {
      addArcsOf(source, arcs);
    }
  }

  private void addArcsOf(int source, Arcs.Builder arcs) {
    search.restart(source, 0);
    open[source] = true;
    for (int stillOpen = 1; stillOpen > 0; ) {
      int node = search.next();
      long distance = search.distance(node);
      boolean direct = open[node];
      if (direct) {
        open[node] = false;
        stillOpen--;
        if (node != source && kept.get(node)) {
          arcs.add(source, node, distance);
        }
      }
      boolean shields = kept.get(node) && distance > 0;
      for (int arc = graph.start(node); arc < graph.end(node); arc++) {
        int next = graph.target(arc);
        long through = Distances.add(distance, graph.weight(arc));
        boolean passesKept = !direct || (shields && through > distance);
        if (through < search.distance(next) || (through == search.distance(next) && passesKept)) {
          stillOpen += (passesKept ? 0 : 1) - (open[next] ? 1 : 0);
          open[next] = !passesKept;
        }
        search.offer(next, through);
      }
    }
  }

  @Override
  public long steps() {
    return search.steps();
  }
}
