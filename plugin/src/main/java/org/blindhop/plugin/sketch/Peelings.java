package org.blindhop.plugin.sketch;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.peeling.ScoredGraph;

/** A public graph's peeling orders as of its last build, and the nodes that have changed since. */
public final class Peelings {
  private final Map<Density, PeelingOrder> orders;
  private final BitSet changed;

  /**
   * As they are now. Reading each from its node's record would add a quarter to a pass over all.
   */
  private final double[] weights;

  private Peelings(Map<Density, PeelingOrder> orders, BitSet changed, double[] weights) {
    this.weights = weights;
    this.orders = orders;
    this.changed = changed;
  }

  static Peelings of(BankGraph graph, int concurrency, Progress progress) {
    Density[] metrics = Density.values();
    Map<Density, PeelingOrder> orders = new ConcurrentHashMap<>();
    double[] weights = weightsOf(graph.nodes());
    progress.phase("peeling", (long) metrics.length * graph.nodes().size());
    try (Workers workers = new Workers(concurrency)) {
      workers.forEach(
          0,
          metrics.length,
          (worker, i) ->
              orders.put(
                  metrics[i],
                  PeelingOrder.of(
                      new ScoredGraph(graph.totals(), metrics[i], node -> weights[node]),
                      progress)));
    }
    return new Peelings(orders, new BitSet(), weights);
  }

  private static double[] weightsOf(NodeTable nodes) {
    return IntStream.range(0, nodes.size())
        .mapToDouble(node -> nodes.record(node).weight())
        .toArray();
  }

  Peelings after(NodeTable before, BankGraph.Growth growth) {
    NodeTable nodes = growth.graph().nodes();
    BitSet more = (BitSet) changed.clone();
    more.set(before.size(), nodes.size());
    double[] now = nodes.equals(before) ? weights : weightsOf(nodes);
    for (int node = 0; node < before.size() && !nodes.equals(before); node++) {
      if (now[node] != weights[node]) {
        more.set(node);
      }
    }
    for (int arc = 0; arc < growth.newArcs().count(); arc++) {
      more.set(growth.newArcs().source(arc));
    }
    return new Peelings(orders, more, now);
  }

  public double weightOf(int node) {
    return weights[node];
  }

  public PeelingOrder order(Density metric) {
    return requireNonNull(orders.get(metric));
  }

  /** The nodes that the orders do not know as they are now, and some more, each once. */
  public int[] changedSinceAnd(IntStream more) {
    return IntStream.concat(changed.stream(), more.filter(node -> !changed.get(node))).toArray();
  }
}
