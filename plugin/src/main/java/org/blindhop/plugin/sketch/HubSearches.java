package org.blindhop.plugin.sketch;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.protocols.graph.Distances;

/**
 * The hubs of a few nodes, without labels for all. A node is another's hub if it outranks all else
 * on the shortest paths between them, which one search of the graph tells. Labels have those hubs
 * too, so one bank may search where the other has labels.
 */
final class HubSearches {
  private final Graph graph;
  private final int[] nodeByRank;
  private final int[] ranks;
  private final Map<Integer, Entries> found = new ConcurrentHashMap<>();

  HubSearches(BankGraph graph) {
    this.graph = graph.inner().forward();
    this.nodeByRank = HubLabels.order(graph);
    this.ranks = new int[nodeByRank.length];
    IntStream.range(0, ranks.length).forEach(rank -> ranks[nodeByRank[rank]] = rank);
  }

  /** Searches from those that are new. What it has found stays if it is cancelled. */
  void findAll(List<Integer> nodes, int concurrency, Progress progress) {
    if (found.size() > 2 * PublicSide.MAX_SEARCHES) {
      found.keySet().retainAll(Set.copyOf(nodes));
    }
    progress.phase("finding hubs", nodes.size());
    try (Workers workers = new Workers(concurrency)) {
      workers.forEach(
          0,
          nodes.size(),
          (worker, i) -> {
            hubsOf(nodes.get(i));
            progress.advance(1);
          });
    }
  }

  /** Visits each hub as a node, with its distance. */
  void forEachHub(int node, GraphView.ArcAction action) {
    Entries hubs = hubsOf(node);
    for (int entry = 0; entry < hubs.count(); entry++) {
      action.accept(nodeByRank[hubs.centres[entry]], hubs.distances[entry]);
    }
  }

  private Entries hubsOf(int node) {
    return found.computeIfAbsent(node, this::search);
  }

  private Entries search(int start) {
    // For each node, the highest rank on a shortest path to it, with its own.
    int[] highest = ranks.clone();
    Entries hubs = Entries.NONE;
    Search search = new Search(graph);
    search.offer(start, 0);
    for (int node = search.next(); node != Search.DONE; node = search.next()) {
      if (highest[node] == ranks[node]) {
        hubs = hubs.with(ranks[node], search.distance(node));
      }
      passOn(node, search, highest);
    }
    return hubs;
  }

  private void passOn(int node, Search search, int[] highest) {
    long distance = search.distance(node);
    for (int arc = graph.start(node); arc < graph.end(node); arc++) {
      int next = graph.target(arc);
      long through = Distances.add(distance, graph.weight(arc));
      if (through < search.distance(next)) {
        highest[next] = Math.min(ranks[next], highest[node]);
        search.offer(next, through);
      } else if (through == search.distance(next)) {
        highest[next] = Math.min(highest[next], highest[node]);
      }
    }
  }
}
