package org.blindhop.plugin.live;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.graph.NodeHeap;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;

/** A search of a live graph's inner relationships, from the nearest of some nodes to all others. */
public final class LiveSearch {
  private static final int UNSEEN = 0;

  private LiveSearch() {}

  /**
   * A distance past the bound may come out too high.
   *
   * @param more further arcs of one hop, for a graph in which all are
   */
  public static IntToLongFunction within(
      LiveGraph graph,
      boolean backwards,
      int[] sources,
      long bound,
      Filter filter,
      Optional<ExtraHops> more) {
    return graph.facts().unitWeights()
        ? byHops(graph, graph.inner(backwards), sources, bound, filter, more.orElse(null))
        : byWeights(graph, graph.inner(backwards), sources, bound, filter);
  }

  private static IntToLongFunction byHops(
      LiveGraph graph,
      Rows<Payment> rows,
      int[] sources,
      long bound,
      Filter filter,
      @Nullable ExtraHops more) {
    // One more than the hops, so that a new array needs no filling.
    int[] levels = new int[graph.nodes().size()];
    IntArrayList queue = new IntArrayList();
    for (int source : sources) {
      visit(source, 1, levels, queue);
    }
    boolean thins = filter.thins();
    for (int next = 0; next < queue.size() && levels[queue.get(next)] <= bound; next++) {
      int node = queue.get(next);
      Row<Payment> row = rows.at(node);
      for (int entry = 0; entry < row.size(); entry++) {
        if (!thins || filter.passes(row.value(entry))) {
          visit(row.other(entry), levels[node] + 1, levels, queue);
        }
      }
      if (more != null) {
        for (int arc = more.starts[node]; arc < more.starts[node + 1]; arc++) {
          visit(more.targets[arc], levels[node] + 1, levels, queue);
        }
      }
    }
    return node -> levels[node] == UNSEEN ? Distances.UNREACHABLE : levels[node] - 1;
  }

  private static void visit(int node, int level, int[] levels, IntArrayList queue) {
    if (levels[node] == UNSEEN) {
      levels[node] = level;
      queue.add(node);
    }
  }

  private static IntToLongFunction byWeights(
      LiveGraph graph, Rows<Payment> rows, int[] sources, long bound, Filter filter) {
    long[] distances = new long[graph.nodes().size()];
    Arrays.fill(distances, Distances.UNREACHABLE);
    NodeHeap heap = new NodeHeap();
    for (int source : sources) {
      distances[source] = 0;
      heap.push(source, 0);
    }
    while (!heap.isEmpty() && heap.leastKey() <= bound) {
      long distance = heap.leastKey();
      int node = heap.pop();
      Row<Payment> row = rows.at(node);
      for (int entry = 0; entry < row.size() && distance == distances[node]; entry++) {
        long through = Distances.add(distance, graph.units(row.value(entry)));
        if (through < distances[row.other(entry)] && filter.passes(row.value(entry))) {
          distances[row.other(entry)] = through;
          heap.push(row.other(entry), through);
        }
      }
    }
    return node -> distances[node];
  }
}
