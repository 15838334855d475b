package org.blindhop.plugin.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * An immutable directed graph in compressed rows, sorted by target, without loops or parallel arcs.
 */
public final class Graph implements GraphView {
  private final int[] starts;
  private final int[] targets;
  private final long[] weights;
  private final boolean unitWeights;
  private final long lightest;

  private Graph(int[] starts, int[] targets, long[] weights) {
    this.starts = starts;
    this.targets = targets;
    this.weights = weights;
    this.unitWeights = IntStream.range(0, arcCount()).allMatch(arc -> weights[arc] == 1);
    this.lightest = Arrays.stream(weights, 0, arcCount()).min().orElse(Distances.UNREACHABLE);
  }

  /** Drops loops, and keeps the lightest of parallel arcs. */
  public static Graph of(int nodes, Arcs arcs) {
    return of(nodes, arcs, Math::min);
  }

  /** Drops loops, and makes one arc of parallel ones by a rule for their weights. */
  public static Graph of(int nodes, Arcs arcs, LongBinaryOperator parallel) {
    int[] byTarget = new int[arcs.count()];
    int[] next = rowStarts(nodes, arcs.count(), arcs::target);
    for (int arc = 0; arc < arcs.count(); arc++) {
      byTarget[next[arcs.target(arc)]++] = arc;
    }
    int[] sorted = new int[arcs.count()];
    int[] ends = rowStarts(nodes, arcs.count(), arcs::source);
    for (int arc : byTarget) {
      sorted[ends[arcs.source(arc)]++] = arc;
    }
    Rows rows = new Rows(nodes, arcs.count(), parallel);
    for (int node = 0, i = 0; node < nodes; node++) {
      for (; i < ends[node]; i++) {
        rows.add(arcs.target(sorted[i]), arcs.weight(sorted[i]));
      }
      rows.endRow();
    }
    return rows.build();
  }

  private static int[] rowStarts(int nodes, int arcs, IntUnaryOperator rowOf) {
    int[] starts = new int[nodes + 1];
    for (int arc = 0; arc < arcs; arc++) {
      starts[rowOf.applyAsInt(arc) + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    return starts;
  }

  /** This graph grown to {@code nodes} nodes and by some arcs, in one pass over both. */
  public Graph with(int nodes, Arcs more) {
    return with(nodes, more, Math::min);
  }

  public Graph with(int nodes, Arcs more, LongBinaryOperator parallel) {
    if (nodes == nodeCount() && more.count() == 0) {
      return this;
    }
    Graph added = of(nodes, more, parallel);
    Rows rows = new Rows(nodes, arcCount() + added.arcCount(), parallel);
    for (int node = 0, old = 0, fresh = 0; node < nodes; node++) {
      int oldEnd = node < nodeCount() ? end(node) : old;
      while (old < oldEnd || fresh < added.end(node)) {
        if (fresh == added.end(node) || (old < oldEnd && targets[old] <= added.targets[fresh])) {
          rows.add(targets[old], weights[old++]);
        } else {
          rows.add(added.targets[fresh], added.weights[fresh++]);
        }
      }
      rows.endRow();
    }
    return rows.build();
  }

  @Override
  public int nodeCount() {
    return starts.length - 1;
  }

  public int arcCount() {
    return starts[starts.length - 1];
  }

  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return starts[node + 1];
  }

  @Override
  public void forEachArc(int node, ArcAction action) {
    for (int arc = start(node); arc < end(node); arc++) {
      action.accept(targets[arc], weights[arc]);
    }
  }

  @Override
  public long lightest() {
    return lightest;
  }

  @Override
  public int degree(int node) {
    return end(node) - start(node);
  }

  public int target(int arc) {
    return targets[arc];
  }

  public long weight(int arc) {
    return weights[arc];
  }

  public boolean hasUnitWeights() {
    return unitWeights;
  }

  /** The arcs as a list, row by row. */
  public Arcs arcs() {
    Arcs.Builder arcs = new Arcs.Builder(arcCount());
    for (int node = 0; node < nodeCount(); node++) {
      for (int arc = start(node); arc < end(node); arc++) {
        arcs.add(node, targets[arc], weights[arc]);
      }
    }
    return arcs.build();
  }

  private static final class Rows {
    private final int[] starts;
    private final int[] targets;
    private final long[] weights;
    private final LongBinaryOperator parallel;
    private int node;
    private int count;

    Rows(int nodes, int capacity, LongBinaryOperator parallel) {
      this.parallel = parallel;
      starts = new int[nodes + 1];
      targets = new int[capacity];
      weights = new long[capacity];
    }

    void add(int target, long weight) {
      if (count > starts[node] && targets[count - 1] == target) {
        weights[count - 1] = parallel.applyAsLong(weights[count - 1], weight);
      } else if (target != node) {
        targets[count] = target;
        weights[count++] = weight;
      }
    }

    void endRow() {
      starts[++node] = count;
    }

    Graph build() {
      boolean wasteful = count < targets.length - targets.length / 8;
      return wasteful
          ? new Graph(starts, Arrays.copyOf(targets, count), Arrays.copyOf(weights, count))
          : new Graph(starts, targets, weights);
    }
  }
}
