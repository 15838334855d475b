package org.blindhop.plugin.query;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.Overlays;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Keys;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.search.Scope;
import org.blindhop.plugin.store.Entities;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Translates between a user's keys, nodes and options and the numbers of one overlay. */
public final class OverlayQuery {
  private static final int DEFAULT_K = 10;
  private static final int MAX_KEYWORDS = 8;

  private final Overlay overlay;
  private final Caller caller;
  private final ConfigMap config;
  private final Transaction transaction;
  private final Map<Integer, Node> drawn = new HashMap<>();

  /** Every query takes {@code allowStale} beside its own keys. */
  public OverlayQuery(
      Overlays overlays,
      Caller caller,
      Transaction transaction,
      @Nullable Map<String, Object> values,
      String... keys) {
    this.config =
        new ConfigMap(values, Stream.concat(Stream.of(keys), Stream.of("allowStale")).toList());
    this.overlay = overlays.open(caller, config.flag("allowStale"));
    this.caller = caller;
    this.transaction = transaction;
  }

  public Overlay overlay() {
    return overlay;
  }

  public ConfigMap config() {
    return config;
  }

  public <A> A run(OverlayAlgorithm<?, A> algorithm) {
    return algorithm.run(overlay, caller.cancellation());
  }

  public Scope scope() {
    Optional<Double> maxDistance = config.number("maxDistance");
    maxDistance.ifPresent(QueryOptions::checkMaxDistance);
    return new Scope(
        (int)
            Math.min(
                Integer.MAX_VALUE,
                config.wholeNumber("k", 1, Long.MAX_VALUE).orElse((long) DEFAULT_K)),
        maxDistance
            .map(bound -> FixedPoint.unitsWithin(bound, overlay.decimals()))
            .orElse(Distances.TOO_FAR),
        config.flag("approximate"));
  }

  /** One keyword cannot lie in two graphs, so there the default is not to ask for it. */
  public boolean qualified(int keywords) {
    return config.flag("qualified", keywords > 1);
  }

  /** The keywords as they were passed, without those that repeat an earlier one. */
  public List<String> distinctKeywords(@Nullable List<Object> given) {
    Set<String> seen = new HashSet<>();
    List<String> keywords =
        given == null
            ? List.of()
            : given.stream()
                .map(OverlayQuery::keyword)
                .filter(keyword -> seen.add(Keywords.canonical(keyword)))
                .toList();
    if (given == null || keywords.size() > MAX_KEYWORDS) {
      throw new IllegalArgumentException(
          "keywords must be a list of at most "
              + MAX_KEYWORDS
              + ", but is "
              + Text.quote(given)
              + ".");
    }
    return keywords;
  }

  public static String keyword(@Nullable Object given) {
    if (given instanceof String text) {
      return text;
    }
    if (given instanceof Number || given instanceof Boolean) {
      return Keywords.canonical(given);
    }
    throw new IllegalArgumentException(
        "A keyword must be text, but one is " + Text.quote(given) + ".");
  }

  /** The number of a node, or of the node with a key. */
  public int find(@Nullable Object endpoint) {
    Stream<String> keys =
        endpoint instanceof Node node
            ? keysOf(node)
            : Stream.of(Keys.passed(endpoint, overlay.projections().get(0).normalizeKeys()));
    return keys.flatMapToInt(key -> overlay.find(key).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Neither the overlay %s nor its public graph has the node %s."
                        .formatted(
                            Text.quote(caller.index()),
                            Text.quote(
                                endpoint instanceof Node node ? node.getElementId() : endpoint))));
  }

  private Stream<String> keysOf(Node node) {
    return OverlayNodes.keyOfVirtual(node)
        .map(Stream::of)
        .orElseGet(
            () ->
                overlay.projections().stream()
                    .<NodeRecord>flatMap(
                        projection -> Stream.ofNullable(Entities.read(projection, node)))
                    .map(NodeRecord::key));
  }

  public String key(int node) {
    return overlay.record(node).key();
  }

  /** The stored node, or a virtual one if there is none or it has changed since. */
  public Node node(int number) {
    return drawn.computeIfAbsent(
        number,
        unused -> {
          NodeRecord record = overlay.record(number);
          return Entities.find(transaction, overlay.projectionOf(number), record)
              .orElseGet(() -> OverlayNodes.virtual(record.key()));
        });
  }

  /** Null for no path. */
  public @Nullable Double distance(long units) {
    return units == Distances.UNREACHABLE ? null : value(units);
  }

  public double value(long units) {
    if (units >= Distances.TOO_FAR) {
      throw new IllegalArgumentException(
          "A distance is larger than can be exact. Scale the weights down, or pass maxDistance.");
    }
    return FixedPoint.value(units, overlay.decimals());
  }
}
