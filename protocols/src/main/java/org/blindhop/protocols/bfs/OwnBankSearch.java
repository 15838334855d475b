package org.blindhop.protocols.bfs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.blindhop.protocols.graph.Adjacency;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;

/** Dijkstra's algorithm in the clear, over the arcs that end in our own bank. */
final class OwnBankSearch {
  private record Reached(int vertex, long distance) {}

  private final int[][] targets;
  private final long[][] weights;

  OwnBankSearch(JointGraph graph) {
    Adjacency known = Adjacency.knownIn(graph);
    targets = new int[known.vertices()][];
    weights = new long[known.vertices()][];
    for (int vertex = 0; vertex < known.vertices(); vertex++) {
      List<Map.Entry<Integer, Long>> arcs =
          known.leaving(vertex).entrySet().stream()
              .filter(
                  arc ->
                      arc.getKey() >= graph.vertices()
                          || graph.owner(arc.getKey()) == graph.session().self())
              .toList();
      targets[vertex] = arcs.stream().mapToInt(Map.Entry::getKey).toArray();
      weights[vertex] = arcs.stream().mapToLong(Map.Entry::getValue).toArray();
    }
  }

  long[] from(int source) {
    long[] distances = new long[targets.length];
    Arrays.fill(distances, Distances.UNREACHABLE);
    distances[source] = 0;
    Queue<Reached> queue = new PriorityQueue<>(Comparator.comparingLong(Reached::distance));
    queue.add(new Reached(source, 0));
    while (!queue.isEmpty()) {
      Reached nearest = queue.remove();
      int vertex = nearest.vertex();
      for (int arc = 0;
          arc < targets[vertex].length && nearest.distance() == distances[vertex];
          arc++) {
        long through = Distances.add(nearest.distance(), weights[vertex][arc]);
        if (through < distances[targets[vertex][arc]]) {
          distances[targets[vertex][arc]] = through;
          queue.add(new Reached(targets[vertex][arc], through));
        }
      }
    }
    return distances;
  }
}
