package org.blindhop.plugin.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/**
 * A graph that is passed as lists and maps, and is in no store. Wherever it takes a key, it also
 * takes the {@link NodeRecord} of a stored node.
 */
public final class InlineGraph {
  private static final String FORM = "[source, target] or [source, target, weight]";

  private static final class Draft {
    final int number;
    final List<@Nullable Object> keywords = new ArrayList<>();
    long id = NodeRecord.NOT_STORED;
    double weight;

    Draft(int number) {
      this.number = number;
    }
  }

  private final Projection projection;
  private final Map<String, Draft> nodes = new LinkedHashMap<>();
  private final Mirror mirror = new Mirror();
  private int relationshipCount;

  /** Its keys follow a public graph's rules, whatever labels their nodes have. */
  public InlineGraph(Projection publicGraph) {
    this(requireNonNull(publicGraph.toConfig().get("keyProperty")), publicGraph.normalizeKeys());
  }

  private InlineGraph(Object keyProperty, boolean normalizeKeys) {
    Map<String, Object> config =
        Map.of(
            "keyProperty",
            keyProperty,
            "relationshipWeightProperty",
            "weight",
            "defaultWeight",
            1,
            "normalizeKeys",
            normalizeKeys);
    projection = Projection.of(new ConfigMap(config, Projection.KEYS));
  }

  /** A key that only one of the maps has is a node without relationships. */
  public static BankGraph of(List<?> relationships, Map<?, ?> keywords, Map<?, ?> nodeWeights) {
    InlineGraph graph = new InlineGraph("key", false);
    relationships.forEach(graph::addRelationship);
    keywords.forEach(graph::addKeywords);
    nodeWeights.forEach(graph::weigh);
    return graph.build();
  }

  /** How the key of a stored node is read. */
  public Projection projection() {
    return projection;
  }

  public void addRelationship(@Nullable Object given) {
    if (!(given instanceof List<?> row) || row.size() < 2 || row.size() > 3) {
      throw new IllegalArgumentException(
          "Each of the relationships must be " + FORM + ", but one is " + Text.quote(given) + ".");
    }
    mirror.putRelationship(
        relationshipCount++,
        RelationshipRecord.read(
            projection,
            "",
            node(row.get(0)).number,
            node(row.get(1)).number,
            name -> row.size() > 2 ? row.get(2) : null));
  }

  public void addKeywords(@Nullable Object node, @Nullable Object keywords) {
    node(node).keywords.add(keywords);
  }

  /** Of several weights for one node, the largest counts. */
  public void weigh(@Nullable Object node, @Nullable Object weight) {
    Draft draft = node(node);
    try {
      draft.weight = Math.max(draft.weight, NodeWeights.of(weight));
    } catch (BadDataException e) {
      throw new IllegalArgumentException(
          "In nodeWeights, the weight of %s %s."
              .formatted(Text.quote(keyOf(node)), e.getMessage()));
    }
  }

  public BankGraph build() {
    nodes.forEach(
        (key, node) ->
            mirror.putNode(
                node.number,
                new NodeRecord(
                    node.id, key, false, 0, Keywords.in(node.keywords), node.weight, null)));
    return BankGraph.of(projection, mirror, List.of());
  }

  private Draft node(@Nullable Object given) {
    Draft draft = nodes.computeIfAbsent(keyOf(given), key -> new Draft(nodes.size()));
    if (given instanceof NodeRecord stored) {
      draft.id = stored.id();
    }
    return draft;
  }

  private String keyOf(@Nullable Object given) {
    return given instanceof NodeRecord stored
        ? stored.key()
        : Keys.passed(given, projection.normalizeKeys());
  }
}
