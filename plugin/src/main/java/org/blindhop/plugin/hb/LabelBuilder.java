package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.protocols.graph.Distances;

/**
 * Pruned landmark labelling (Akiba, Iwata and Yoshida 2013). Each node in order of rank searches
 * the graph, and stops wherever higher hubs already give the distance.
 */
final class LabelBuilder {
  private static final int MAX_BATCH = 512;
  private static final long[] NO_ENTRIES = new long[0];

  private final TwoWayGraph graph;
  private final LabelBudget budget;
  private final int[] nodeByRank;
  private final Draft outgoing;
  private final Draft incoming;
  private final List<Direction> directions;
  private long entries;

  private LabelBuilder(TwoWayGraph graph, LabelBudget budget, int[] nodeByRank, int workers) {
    this.graph = graph;
    this.budget = budget;
    this.nodeByRank = nodeByRank;

    this.outgoing = new Draft(graph.nodeCount());
    this.incoming = graph.directed() ? new Draft(graph.nodeCount()) : outgoing;
    Direction forward = new Direction(graph.forward(), outgoing, incoming, workers);
    this.directions =
        graph.directed()
            ? List.of(forward, new Direction(graph.backward(), incoming, outgoing, workers))
            : List.of(forward);
  }

  /**
   * Boundary nodes rank first, and within each kind those with more arcs. Empty past the budget.
   */
  static Optional<Labels> build(
      TwoWayGraph graph, BitSet boundary, LabelBudget budget, Workers workers, Progress progress) {
    int nodes = graph.nodeCount();
    int[] nodeByRank =
        IntStream.range(0, nodes)
            .mapToLong(
                node ->
                    (boundary.get(node) ? Long.MIN_VALUE : 0)
                        | ((long) (Integer.MAX_VALUE - graph.degree(node)) << 32)
                        | node)
            .sorted()
            .mapToInt(sortKey -> (int) sortKey)
            .toArray();
    return build(graph, nodeByRank, budget, workers, progress);
  }

  static Optional<Labels> build(
      TwoWayGraph graph, int[] nodeByRank, LabelBudget budget, Workers workers, Progress progress) {

    progress.phase("labels", nodeByRank.length);
    return new LabelBuilder(graph, budget, nodeByRank, workers.count())
        .searchFromAll(workers, progress);
  }

  /**
   * The searches of a batch cannot prune by each other's results. That only adds entries, and few
   * once the top hubs are in, so batches start small and grow.
   */
  private Optional<Labels> searchFromAll(Workers workers, Progress progress) {
    for (int from = 0; from < nodeByRank.length; ) {
      int start = from;
      int end = Math.min(nodeByRank.length, from + Math.min(MAX_BATCH, 1 + from / 4));
      for (Direction direction : directions) {
        LongArrayList[] found = new LongArrayList[end - start];
        workers.forEach(
            start, end, (worker, rank) -> found[rank - start] = direction.search(worker, rank));
        for (int rank = start; rank < end; rank++) {
          for (int i = 0; i < found[rank - start].size(); i += 2) {
            direction.far.append(
                (int) found[rank - start].get(i), rank, found[rank - start].get(i + 1));
            entries++;
          }
        }
      }
      progress.advance(end - start);
      if (!isWithinBudget()) {
        return Optional.empty();
      }
      from = end;
    }
    return Optional.of(finish());
  }

  private boolean isWithinBudget() {
    return entries <= budget.entries()
        && directions.stream().mapToLong(direction -> direction.steps.sum()).sum()
            <= budget.steps();
  }

  private Labels finish() {
    long[][] out = outgoing.finish();
    return new Labels(nodeByRank, out, graph.directed() ? incoming.finish() : out, entries);
  }

  /**
   * Searches one way from hubs: they prune by their own {@code near} labels and add to {@code far}
   * ones.
   */
  private final class Direction {
    final Draft far;
    final LongAdder steps = new LongAdder();
    private final Graph arcs;
    private final Draft near;
    private final Search[] searches;
    private final long[][] toHubs;

    Direction(Graph arcs, Draft near, Draft far, int workers) {
      this.arcs = arcs;
      this.near = near;
      this.far = far;
      this.searches = new Search[workers];
      this.toHubs = new long[workers][arcs.nodeCount()];
      for (int worker = 0; worker < workers; worker++) {
        searches[worker] = new Search(arcs);
        Arrays.fill(toHubs[worker], Distances.UNREACHABLE);
      }
    }

    /** Returns the nodes that need an entry for the hub, each followed by its distance. */
    LongArrayList search(int worker, int rank) {
      Search search = searches[worker];
      long[] toHub = toHubs[worker];
      long[] own = near.copyOf(nodeByRank[rank]);
      for (int i = 0; i < own.length; i += 2) {
        // Pruning by a lower hub would lose paths that only this one covers.
        toHub[(int) own[i]] = own[i] <= rank ? own[i + 1] : Distances.UNREACHABLE;
      }
      toHub[rank] = 0;
      LongArrayList found = new LongArrayList();
      long work = 0;
      search.restart(nodeByRank[rank], 0);
      for (int node = search.next(); node != Search.DONE; node = search.next()) {
        work += far.lengths[node] / 4;
        if (!far.covers(node, toHub, search.distance(node))) {
          found.add(node, search.distance(node));
          work += arcs.degree(node);
          search.expand(node);
        }
      }
      toHub[rank] = Distances.UNREACHABLE;
      for (int i = 0; i < own.length; i += 2) {
        toHub[(int) own[i]] = Distances.UNREACHABLE;
      }
      steps.add(work);
      return found;
    }
  }

  /** Labels being written. */
  private static final class Draft {
    final int[] lengths;
    private final long[][] labels;

    Draft(int nodes) {
      labels = new long[nodes][];
      Arrays.fill(labels, NO_ENTRIES);
      lengths = new int[nodes];
    }

    boolean covers(int node, long[] toHub, long distance) {
      long[] label = labels[node];
      for (int i = 0; i < lengths[node]; i += 2) {
        if (Distances.add(toHub[(int) label[i]], label[i + 1]) <= distance) {
          return true;
        }
      }
      return false;
    }

    void append(int node, int rank, long distance) {
      if (lengths[node] == labels[node].length) {
        labels[node] = Arrays.copyOf(labels[node], lengths[node] + 2 * (lengths[node] / 4 + 2));
      }
      labels[node][lengths[node]++] = rank;
      labels[node][lengths[node]++] = distance;
    }

    long[] copyOf(int node) {
      return Arrays.copyOf(labels[node], lengths[node]);
    }

    long[][] finish() {
      Arrays.setAll(
          labels, node -> labels[node].length == lengths[node] ? labels[node] : copyOf(node));
      return labels;
    }
  }
}
