package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * Carries an end's hop counts on, in the clear, through all that we know: our own arcs and the cut.
 */
public final class ClearSearch {
  private final JointGraph graph;
  private final Rows own;
  private final Rows cut;

  /** Arcs by their source. */
  private static final class Rows {
    final int[] starts;
    final int[] targets;
    final byte[] hops;

    Rows(int vertices, Arcs arcs) {
      starts = new int[vertices + 1];
      IntStream.range(0, arcs.count()).forEach(arc -> starts[arcs.source(arc) + 1]++);
      Arrays.parallelPrefix(starts, Integer::sum);
      targets = new int[arcs.count()];
      hops = new byte[arcs.count()];
      int[] next = starts.clone();
      for (int arc = 0; arc < arcs.count(); arc++) {
        targets[next[arcs.source(arc)]] = arcs.target(arc);
        hops[next[arcs.source(arc)]++] = (byte) Math.min(Byte.MAX_VALUE, arcs.weight(arc));
      }
    }

    /** These arcs' vertices are numbered from {@code first} on. */
    void relax(int vertex, int first, byte[] distances) {
      for (int arc = starts[vertex - first]; arc < starts[vertex - first + 1]; arc++) {
        int target = first + targets[arc];
        distances[target] = (byte) Math.min(distances[target], distances[vertex] + hops[arc]);
      }
    }
  }

  private record BothWays(ClearSearch forward, ClearSearch backward) {}

  private ClearSearch(JointGraph graph, PrivateGraph ours, Arcs publicArcs) {
    this.graph = graph;
    this.own = rowsOf(ours);
    this.cut = new Rows(graph.vertices(), publicArcs);
  }

  private static Rows rowsOf(PrivateGraph graph) {
    return graph.memo().get(Rows.class, () -> new Rows(graph.shape().vertices(), graph.arcs()));
  }

  /** For a source; for a target, {@code backwards}. */
  public static ClearSearch of(JointGraph graph, boolean backwards) {
    BothWays both =
        graph
            .memo()
            .get(
                BothWays.class,
                () ->
                    new BothWays(
                        new ClearSearch(graph, graph.ours(), graph.publicArcs()),
                        new ClearSearch(
                            graph, graph.ours().reversed(), graph.publicArcs().reversed())));
    return backwards ? both.backward() : both.forward();
  }

  /**
   * Takes and gives a distance for each vertex. The bound must be one that {@link HopSearch} has
   * levels for.
   */
  public long[] carryOn(long[] byVertex, int bound) {
    byte[] distances = new byte[byVertex.length];
    for (int vertex = 0; vertex < distances.length; vertex++) {
      distances[vertex] = (byte) Math.min(bound + 1, byVertex[vertex]);
    }
    Party self = graph.session().self();
    for (int level = 0; level < bound; level++) {
      for (int vertex = 0; vertex < distances.length; vertex++) {
        if (distances[vertex] == level) {
          cut.relax(vertex, 0, distances);
          if (graph.owner(vertex) == self) {
            own.relax(vertex, graph.firstVertex(self), distances);
          }
        }
      }
    }
    long[] found = new long[distances.length];
    Arrays.setAll(
        found, vertex -> distances[vertex] <= bound ? distances[vertex] : Distances.UNREACHABLE);
    return found;
  }
}
