package org.blindhop.plugin.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.blindhop.protocols.graph.Distances;

/**
 * Dijkstra's algorithm, one settled node at a time, so that callers can prune. It is reused from
 * search to search, at a cost that depends only on what the last one touched.
 */
public final class Search {
  public static final int DONE = -1;

  private final Graph graph;
  private final long[] distances;
  private final IntArrayList touched = new IntArrayList();
  private final NodeHeap heap = new NodeHeap();
  private int nextInLine;
  private long steps;

  public Search(Graph graph) {
    this.graph = graph;
    this.distances = new long[graph.nodeCount()];
    Arrays.fill(distances, Distances.UNREACHABLE);
  }

  /** The distances from the nearest of some nodes to all others. */
  public static IntToLongFunction from(Graph graph, int[] sources) {
    return within(graph, sources, Distances.UNREACHABLE);
  }

  /** The same, but a distance past the bound may come out too high. */
  public static IntToLongFunction within(Graph graph, int[] sources, long bound) {
    Search search = new Search(graph);
    for (int source : sources) {
      search.offer(source, 0);
    }
    for (int node = search.next();
        node != DONE && (search.distance(node) < bound || graph.lightest() == 0);
        node = search.next()) {
      search.expand(node);
    }
    return search::distance;
  }

  public void restart(int source, long distance) {
    for (int i = 0; i < touched.size(); i++) {
      distances[touched.get(i)] = Distances.UNREACHABLE;
    }
    touched.elementsCount = 0;
    nextInLine = 0;
    heap.clear();
    offer(source, distance);
  }

  /** Lowers a node's distance, unless it is already as low. */
  public void offer(int node, long distance) {
    steps++;
    if (distance < distances[node]) {
      if (distances[node] == Distances.UNREACHABLE) {
        touched.add(node);
      }
      distances[node] = distance;
      if (!graph.hasUnitWeights()) {
        heap.push(node, distance);
      }
    }
  }

  /** Settles the nearest node that is left. */
  public int next() {
    if (graph.hasUnitWeights()) {
      // Nodes are then found in the order of their distances.
      return nextInLine < touched.size() ? touched.get(nextInLine++) : DONE;
    }
    while (!heap.isEmpty()) {
      long distance = heap.leastKey();
      int node = heap.pop();
      if (distance == distances[node]) {
        return node;
      }
    }
    return DONE;
  }

  public void expand(int node) {
    long distance = distances[node];
    for (int arc = graph.start(node); arc < graph.end(node); arc++) {
      offer(graph.target(arc), Distances.add(distance, graph.weight(arc)));
    }
  }

  public long distance(int node) {
    return distances[node];
  }

  /** The arcs looked at by all searches so far: a measure of work that no clock disturbs. */
  public long steps() {
    return steps;
  }
}
