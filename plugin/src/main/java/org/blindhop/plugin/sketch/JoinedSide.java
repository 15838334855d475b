package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.protocols.graph.Arcs;

/** A public graph for an index that is joined to it. */
final class JoinedSide implements PublicSide {
  private final BankGraph graph;
  private final Optional<HubLabels> labels;
  private final PublicPart.Facts facts;
  private final Optional<PublicPart> whole;

  JoinedSide(BankGraph graph, Optional<HubLabels> labels) {
    PublicPart part = inOrderOfKeys(graph);
    this.graph = graph;
    this.labels = labels;
    this.facts = part.facts();
    this.whole = Optional.of(part).filter(unused -> facts.fitsWhole());
  }

  private static PublicPart inOrderOfKeys(BankGraph graph) {
    NodeTable nodes = graph.nodes();
    int[] order =
        IndirectSort.mergesort(0, nodes.size(), (a, b) -> nodes.key(a).compareTo(nodes.key(b)));
    int[] places = new int[order.length];
    IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
    Arcs.Builder byPlace = new Arcs.Builder(graph.inner().forward().arcCount());
    for (int node = 0; node < places.length; node++) {
      int source = places[node];
      graph
          .inner()
          .forward()
          .forEachArc(node, (target, weight) -> byPlace.add(source, places[target], weight));
    }
    return new PublicPart(
        Arrays.stream(order).mapToObj(nodes::key).toList(),
        Graph.of(order.length, byPlace.build()).arcs(),
        graph.decimals());
  }

  @Override
  public PublicPart.Facts facts() {
    return facts;
  }

  @Override
  public boolean has(String key) {
    return graph.nodes().numberOf(key) != NodeTable.ABSENT;
  }

  @Override
  public PublicPart whole() {
    return whole.orElseThrow();
  }

  @Override
  public Optional<Hubs> hubs() {
    return labels.map(
        found ->
            (key, action) ->
                found.forEachHub(
                    graph.nodes().numberOf(key),
                    (hub, units) ->
                        action.accept(
                            graph.nodes().key(found.nodeOf(hub)),
                            FixedPoint.value(units, graph.decimals()))));
  }
}
