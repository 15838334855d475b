package org.blindhop.plugin.overlay;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.protocols.graph.Distances;

/** A graph with other rows for a few of its nodes, and perhaps more nodes. */
final class PatchedGraph implements GraphView {
  private final Optional<Graph> base;
  private final long factor;
  private final int nodeCount;
  private final IntObjectHashMap<Row> rows = new IntObjectHashMap<>();
  private final long lightest;

  /** Spares a pass over all nodes a look into {@link #rows} for each. */
  private final BitSet patched = new BitSet();

  private static final class Row {
    final int[] targets;
    final long[] weights;

    Row(Map<Integer, Long> arcs) {
      targets = arcs.keySet().stream().mapToInt(target -> target).toArray();
      weights = arcs.values().stream().mapToLong(weight -> weight).toArray();
    }
  }

  /**
   * Adds a small graph to the base, if there is one.
   *
   * @param numbers the number here of each of the small graph's nodes
   * @param parallel gives the weight of an arc that both have
   */
  PatchedGraph(
      Optional<Graph> base,
      long baseFactor,
      int nodeCount,
      Graph patch,
      long patchFactor,
      int[] numbers,
      BinaryOperator<Long> parallel) {
    this.base = base;
    this.factor = baseFactor;
    this.nodeCount = nodeCount;
    this.lightest =
        Math.min(
            Distances.scale(patch.lightest(), patchFactor),
            Distances.scale(base.map(Graph::lightest).orElse(Distances.UNREACHABLE), factor));
    for (int own = 0; own < numbers.length; own++) {
      Map<Integer, Long> arcs = new TreeMap<>();
      forEachBaseArc(numbers[own], arcs::put);
      patch.forEachArc(
          own,
          (target, weight) ->
              arcs.merge(numbers[target], Distances.scale(weight, patchFactor), parallel));
      rows.put(numbers[own], new Row(arcs));
      patched.set(numbers[own]);
    }
  }

  @Override
  public int nodeCount() {
    return nodeCount;
  }

  @Override
  public int degree(int node) {
    return patched.get(node)
        ? rows.get(node).targets.length
        : inBase(node) ? base.orElseThrow().degree(node) : 0;
  }

  @Override
  public void forEachArc(int node, ArcAction action) {
    if (!patched.get(node)) {
      forEachBaseArc(node, action);
      return;
    }
    Row row = rows.get(node);
    for (int arc = 0; arc < row.targets.length; arc++) {
      action.accept(row.targets[arc], row.weights[arc]);
    }
  }

  private void forEachBaseArc(int node, ArcAction action) {
    if (inBase(node)) {
      base.orElseThrow()
          .forEachArc(
              node,
              factor == 1
                  ? action
                  : (target, weight) -> action.accept(target, Distances.scale(weight, factor)));
    }
  }

  private boolean inBase(int node) {
    return base.isPresent() && node < base.get().nodeCount();
  }

  @Override
  public long lightest() {
    return lightest;
  }
}
