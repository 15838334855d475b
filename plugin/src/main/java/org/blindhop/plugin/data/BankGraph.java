package org.blindhop.plugin.data;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.protocols.graph.Arcs;

/**
 * One version of a bank's projected graph: its nodes, the arcs among its own nodes, and the cut.
 *
 * @param inner weighted in units of {@code decimals}; stubs have no arcs in it
 * @param totals the same arcs with the weights of parallel ones added up; see {@link Totals}
 * @param roundedWeights how many weights were finer than {@code weightDecimals}
 */
public record BankGraph(
    Projection projection,
    NodeTable nodes,
    TwoWayGraph inner,
    Graph totals,
    Cut cut,
    int decimals,
    long roundedWeights) {
  /** A grown graph, and the inner arcs that are new in it. */
  public record Growth(BankGraph graph, Arcs newArcs) {}

  /**
   * Projects a mirror, or throws {@link BadDataException}.
   *
   * @param keyOrder how to number the nodes, as far as it names them
   */
  public static BankGraph of(Projection projection, Mirror mirror, List<String> keyOrder) {
    mirror
        .problem()
        .ifPresent(
            problem -> {
              throw new BadDataException(problem);
            });
    NodeTable nodes = NodeTable.of(inOrder(mirror.nodes(), keyOrder));
    int[] decimals = {0};
    if (projection.weightProperty().isPresent()) {
      mirror.forEachEdge(edge -> decimals[0] = Math.max(decimals[0], decimalsOf(projection, edge)));
    }
    Sorter sorter = new Sorter(projection, nodes, decimals[0], mirror.relationshipCount());
    mirror.forEachEdge(sorter::add);
    Arcs arcs = sorter.inner.build();
    TwoWayGraph inner = TwoWayGraph.of(nodes.size(), arcs, projection.directed());
    Graph totals = Totals.of(projection, inner.forward(), arcs);
    return new BankGraph(
        projection, nodes, inner, totals, sorter.cut(), decimals[0], sorter.rounded);
  }

  private static List<NodeRecord> inOrder(List<NodeRecord> records, List<String> keyOrder) {
    if (keyOrder.isEmpty()) {
      return records;
    }
    Map<String, Integer> places = new HashMap<>();
    keyOrder.forEach(key -> places.put(key, places.size()));
    return records.stream()
        .sorted(
            Comparator.comparing(record -> places.getOrDefault(record.key(), Integer.MAX_VALUE)))
        .toList();
  }

  private static int decimalsOf(Projection projection, Mirror.Edge edge) {
    PaymentRule rule = projection.paymentRule();
    return Math.min(
        rule.weightDecimals(), FixedPoint.decimalsOf(rule.round(edge.payment().weight())));
  }

  /** Empty with a peer, or if the changes need more than growth, such as a finer unit. */
  public Optional<Growth> grow(Mirror.Effect effect) {
    if (projection.peer().isPresent()
        || !effect.onlyAdds()
        || effect.newEdges.stream().anyMatch(edge -> decimalsOf(projection, edge) > decimals)) {
      return Optional.empty();
    }
    NodeTable grownNodes = nodes.with(effect.newNodes.values(), effect.regroupedNodes.values());
    Sorter sorter = new Sorter(projection, grownNodes, decimals, effect.newEdges.size());
    effect.newEdges.forEach(sorter::add);
    Arcs added = sorter.inner.build();

    TwoWayGraph grown = inner.with(grownNodes.size(), added);
    return Optional.of(
        new Growth(
            new BankGraph(
                projection,
                grownNodes,
                grown,
                Totals.grown(this, grown.forward(), added),
                cut,
                decimals,
                roundedWeights + sorter.rounded),
            added));
  }

  public int relationshipCount() {
    int arcs = inner.forward().arcCount() + cut.arcCount();
    return projection.directed() ? arcs : arcs / 2;
  }

  /** Sorts relationships into inner arcs and those of the cut. */
  private static final class Sorter {
    final Arcs.Builder inner;
    long rounded;
    private final Projection projection;
    private final NodeTable nodes;
    private final int decimals;
    private final Map<List<String>, Crossing> outgoing = new HashMap<>();
    private final Map<List<String>, Crossing> incoming = new HashMap<>();

    Sorter(Projection projection, NodeTable nodes, int decimals, int relationships) {
      this.projection = projection;
      this.nodes = nodes;
      this.decimals = decimals;
      this.inner = new Arcs.Builder(projection.directed() ? relationships : 2 * relationships);
    }

    void add(Mirror.Edge edge) {
      double weight = projection.paymentRule().round(edge.payment().weight());
      rounded += weight == edge.payment().weight() ? 0 : 1;
      if (projection.orientation() != Orientation.REVERSE) {
        addArc(edge.start(), edge.end(), weight);
      }
      if (projection.orientation() != Orientation.NATURAL) {
        addArc(edge.end(), edge.start(), weight);
      }
    }

    private void addArc(NodeRecord from, NodeRecord to, double weight) {
      if (from.stub() || to.stub()) {
        keepLightest(to.stub() ? outgoing : incoming, new Crossing(from.key(), to.key(), weight));
      } else if (!from.excluded() && !to.excluded()) {
        inner.add(
            nodes.numberOf(from.key()),
            nodes.numberOf(to.key()),
            FixedPoint.units(weight, decimals));
      }
    }

    private static void keepLightest(Map<List<String>, Crossing> arcs, Crossing arc) {
      arcs.merge(
          List.of(arc.source(), arc.target()),
          arc,
          BinaryOperator.minBy(Comparator.comparingDouble(Crossing::weight)));
    }

    Cut cut() {
      return new Cut(outgoing.values(), incoming.values());
    }
  }
}
