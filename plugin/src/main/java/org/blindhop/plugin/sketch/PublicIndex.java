package org.blindhop.plugin.sketch;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Memo;

/** One immutable version of a public graph, with all that its overlays share. */
public final class PublicIndex implements Index<PublicIndex> {
  /** A rarer keyword's sketch is quicker to merge for each query than it is worth keeping. */
  private static final int FEWEST_NODES_FOR_A_KEPT_SKETCH = 16;

  private static final int BYTES_PER_NODE = 380;
  private static final int BYTES_PER_RELATIONSHIP = 80;
  private static final int WORKING_BYTES_PER_RELATIONSHIP = 90;

  /** In its node's sketch, and in as many entries of keyword sketches again. */
  private static final int BYTES_PER_ENTRY = 32;

  private final BankGraph graph;
  private final Sketches sketches;
  private final List<PeelingOrder> orders;
  private final KeywordTable keywords;
  private final Map<String, KeywordSketch> keywordSketches = new HashMap<>();
  private final Memo memo = new Memo();
  private final String version = UUID.randomUUID().toString();
  private volatile boolean current = true;

  PublicIndex(BankGraph graph, Sketches sketches, List<PeelingOrder> orders, Progress progress) {
    this.graph = graph;
    this.sketches = sketches;
    this.orders = orders;
    this.keywords = new KeywordTable(graph.nodes());
    progress.phase("keyword sketches", keywords.size());
    long budget = sketches.entryCount();
    for (String keyword : keywords.commonestFirst()) {
      if (budget > 0 && keywords.nodesWith(keyword).length >= FEWEST_NODES_FOR_A_KEPT_SKETCH) {
        KeywordSketch sketch = new KeywordSketch(sketches, keywords.nodesWith(keyword));
        keywordSketches.put(keyword, sketch);
        budget -= sketch.entryCount();
      }
      progress.advance(1);
    }
  }

  public static PublicIndex build(
      BankGraph graph, int sketchSize, int concurrency, Progress progress) {
    Graph arcs = graph.inner().forward();
    Sketches sketches = Sketches.build(arcs, sketchSize, progress);
    List<Density> metrics = List.of(Density.values());
    PeelingOrder[] orders = new PeelingOrder[metrics.size()];
    progress.phase("peeling", (long) orders.length * arcs.nodeCount());
    try (Workers workers = new Workers(concurrency)) {
      workers.forEach(
          0,
          orders.length,
          (worker, i) -> orders[i] = PeelingOrder.of(arcs, metrics.get(i), progress));
    }
    return new PublicIndex(graph, sketches, List.of(orders), progress);
  }

  /**
   * From the expected size of a sketch, which is k (1 + ln(n / k)) for a random order and less for
   * PageRank's.
   */
  public static MemoryEstimate estimate(long nodes, long relationships, int sketchSize) {
    long entries =
        (long) ((double) nodes * sketchSize * (1 + Math.log1p((double) nodes / sketchSize)));
    long steady =
        nodes * BYTES_PER_NODE + relationships * BYTES_PER_RELATIONSHIP + entries * BYTES_PER_ENTRY;
    return new MemoryEstimate(steady, steady + relationships * WORKING_BYTES_PER_RELATIONSHIP);
  }

  /** A change of keywords alone keeps the sketches and the orders. */
  @Override
  public Optional<PublicIndex> grow(Mirror.Effect effect) {
    return effect.onlyRegroups()
        ? graph
            .grow(effect)
            .map(growth -> new PublicIndex(growth.graph(), sketches, orders, Progress.NONE))
        : Optional.empty();
  }

  public Sketches sketches() {
    return sketches;
  }

  public KeywordTable keywords() {
    return keywords;
  }

  public KeywordSketch sketchOf(String keyword) {
    KeywordSketch kept = keywordSketches.get(keyword);
    return kept != null ? kept : new KeywordSketch(sketches, keywords.nodesWith(keyword));
  }

  public PeelingOrder peelingOrder(Density density) {
    return orders.get(List.of(Density.values()).indexOf(density));
  }

  /** The graph as two banks join it to theirs. Throws if it is too large for that. */
  public PublicPart asPublicPart() {
    PublicPart.checkSize(graph.nodes().size(), graph.inner().forward().arcCount());
    return memo.get(
        PublicPart.class,
        () -> {
          List<String> keys =
              IntStream.range(0, graph.nodes().size())
                  .mapToObj(graph.nodes()::key)
                  .sorted()
                  .toList();
          int[] places =
              IntStream.range(0, keys.size())
                  .map(node -> Collections.binarySearch(keys, graph.nodes().key(node)))
                  .toArray();
          Arcs.Builder byPlace = new Arcs.Builder();
          for (int node = 0; node < places.length; node++) {
            int source = places[node];
            graph
                .inner()
                .forward()
                .forEachArc(node, (target, weight) -> byPlace.add(source, places[target], weight));
          }
          return new PublicPart(
              keys, Graph.of(keys.size(), byPlace.build()).arcs(), graph.decimals());
        });
  }

  public BankGraph graph() {
    return graph;
  }

  @Override
  public String version() {
    return version;
  }

  public boolean isCurrent() {
    return current;
  }

  @Override
  public void retire() {
    current = false;
  }

  @Override
  public Saved<PublicIndex> saved() {
    return new SavedPublicIndex(GraphStamp.of(graph), sketches, orders);
  }
}
