package org.blindhop.plugin.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/** A graph that is passed as lists and maps, and is in no store. */
public final class InlineGraph {
  private static final String FORM = "[source, target] or [source, target, weight]";

  private final Projection projection;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<String, List<Object>> keywords = new HashMap<>();
  private final Mirror mirror = new Mirror();

  private InlineGraph(boolean normalizeKeys) {
    projection =
        Projection.of(
            new ConfigMap(
                Map.of(
                    "keyProperty",
                    "key",
                    "relationshipWeightProperty",
                    "weight",
                    "defaultWeight",
                    1,
                    "normalizeKeys",
                    normalizeKeys),
                Projection.KEYS));
  }

  /** A key that only {@code keywords} has is a node without relationships. */
  public static BankGraph of(List<?> relationships, Map<?, ?> keywords, boolean normalizeKeys) {
    InlineGraph graph = new InlineGraph(normalizeKeys);
    for (int i = 0; i < relationships.size(); i++) {
      graph.addRelationship(i, relationships.get(i));
    }
    keywords.forEach(
        (key, words) ->
            graph
                .keywords
                .computeIfAbsent(graph.node(key), unused -> new ArrayList<>())
                .add(words));
    graph.numbers.forEach(
        (key, number) ->
            graph.mirror.putNode(
                number,
                new NodeRecord(
                    NodeRecord.NOT_STORED,
                    key,
                    false,
                    0,
                    Keywords.in(graph.keywords.get(key)),
                    0,
                    null)));
    return BankGraph.of(graph.projection, graph.mirror, List.of());
  }

  private void addRelationship(int id, @Nullable Object given) {
    if (!(given instanceof List<?> row) || row.size() < 2 || row.size() > 3) {
      throw new IllegalArgumentException(
          "Each of the relationships must be " + FORM + ", but one is " + Text.quote(given) + ".");
    }
    int start = requireNonNull(numbers.get(node(row.get(0))));
    int end = requireNonNull(numbers.get(node(row.get(1))));
    mirror.putRelationship(
        id,
        RelationshipRecord.read(
            projection, "", start, end, name -> row.size() > 2 ? row.get(2) : null));
  }

  private String node(@Nullable Object given) {
    String key = Keys.passed(given, projection.normalizeKeys());
    numbers.putIfAbsent(key, numbers.size());
    return key;
  }
}
