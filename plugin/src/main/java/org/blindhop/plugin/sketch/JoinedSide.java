package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Memo;

/** A public graph for an index that is joined to it. */
final class JoinedSide implements PublicSide {
  private final BankGraph graph;
  private final Coverage coverage;
  private final PublicSettings settings;
  private final PublicPart.Facts facts;
  private final Optional<PublicPart> whole;
  private final Memo memo = new Memo();
  private volatile Optional<HubLabels> labels;

  JoinedSide(BankGraph graph, Coverage coverage, PublicSettings settings) {
    PublicPart part = inOrderOfKeys(graph);
    this.graph = graph;
    this.coverage = coverage;
    this.settings = settings;
    this.labels =
        Optional.of(coverage.sketches())
            .filter(unused -> coverage.kind() == Coverage.Kind.LABELS)
            .map(HubLabels::new);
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
  public boolean hasExactLabels() {
    return coverage.kind().isExact();
  }

  /**
   * Labels that have grown are ranked as no other bank's are, and a few searches are quicker than
   * ranking them anew.
   */
  @Override
  public void findHubs(List<String> keys, Progress progress) {
    if (labels.isPresent()) {
      return;
    }
    if (keys.size() <= MAX_SEARCHES) {
      searches()
          .findAll(
              keys.stream().map(graph.nodes()::numberOf).toList(),
              settings.concurrency(),
              progress);
      return;
    }
    labels = coverage.canonical(graph, settings, progress).map(HubLabels::new);
    if (labels.isEmpty()) {
      throw new IllegalArgumentException(
          "A public graph without exact labels joins up to %d portals and public endpoints, and here are %d. Raise server.blindhop.index_memory and build it again, or project fewer portals."
              .formatted(MAX_SEARCHES, keys.size()));
    }
  }

  @Override
  public void forEachHub(String key, ObjDoubleConsumer<String> action) {
    int node = graph.nodes().numberOf(key);
    GraphView.ArcAction byKey =
        (hub, units) ->
            action.accept(graph.nodes().key(hub), FixedPoint.value(units, graph.decimals()));
    labels.ifPresentOrElse(
        found -> found.forEachHub(node, byKey), () -> searches().forEachHub(node, byKey));
  }

  private HubSearches searches() {
    return memo.get(HubSearches.class, () -> new HubSearches(graph));
  }
}
