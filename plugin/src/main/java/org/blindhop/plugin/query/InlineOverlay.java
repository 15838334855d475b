package org.blindhop.plugin.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Entities;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Reads an overlay that is given in a config map, in which a node stands for its key. */
public final class InlineOverlay {
  public static final List<String> KEYS = List.of("relationships", "keywords", "nodeWeights");

  private final InlineGraph graph;

  private InlineOverlay(Projection publicGraph) {
    graph = new InlineGraph(publicGraph);
  }

  public static BankGraph of(ConfigMap config, Projection publicGraph) {
    InlineOverlay overlay = new InlineOverlay(publicGraph);
    for (Object relationship : config.list("relationships")) {
      overlay.graph.addRelationship(overlay.withRecords(relationship));
    }
    overlay.forEachPair(config, "keywords", "['shell']", overlay.graph::addKeywords);
    overlay.forEachPair(config, "nodeWeights", "2.5", overlay.graph::weigh);
    return overlay.graph.build();
  }

  private @Nullable Object withRecords(@Nullable Object relationship) {
    if (!(relationship instanceof List<?> given) || given.size() < 2 || given.size() > 3) {
      return relationship;
    }
    List<@Nullable Object> row = new ArrayList<>(given);
    row.set(0, recordOrKey(row.get(0)));
    row.set(1, recordOrKey(row.get(1)));
    return row;
  }

  /** Cypher can make no map whose keys are nodes or computed, so a list of pairs does as well. */
  private void forEachPair(
      ConfigMap config,
      String key,
      String example,
      BiConsumer<@Nullable Object, @Nullable Object> action) {
    if (!config.isList(key)) {
      config
          .map(key, "{a: %s}, or a list such as [[a, %s]]".formatted(example, example))
          .forEach(action);
      return;
    }
    for (Object given : config.list(key)) {
      if (!(given instanceof List<?> pair) || pair.size() != 2) {
        throw new IllegalArgumentException(
            "Each of the %s must be a pair such as ['a', %s], but one is %s."
                .formatted(key, example, Text.quote(given)));
      }
      action.accept(recordOrKey(pair.get(0)), pair.get(1));
    }
  }

  private @Nullable Object recordOrKey(@Nullable Object given) {
    if (!(given instanceof Node node)) {
      return given;
    }
    Optional<String> drawn = OverlayNodes.keyOfVirtual(node);
    if (drawn.isPresent()) {
      return drawn.get();
    }
    NodeRecord record = Entities.read(graph.projection(), node);
    if (record == null || record.problem() != null) {
      throw new IllegalArgumentException(
          "The node with elementId %s has no usable key under the public graph's keyProperty: %s. Pass a key in its place."
              .formatted(
                  Text.quote(node.getElementId()),
                  Text.list(graph.projection().keyRule().propertiesRead().distinct().toList())));
    }
    return record;
  }
}
