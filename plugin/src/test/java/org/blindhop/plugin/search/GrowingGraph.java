package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;

/** A public graph that is built by its first commit and follows the later ones, as in a catalog. */
final class GrowingGraph {
  private static final Projection PROJECTION =
      Projection.of(
          new ConfigMap(
              Map.of("keyProperty", "key", "relationshipWeightProperty", "weight"),
              Projection.KEYS));

  int builds;

  private final PublicSettings settings;
  private final Mirror mirror = new Mirror();
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<Change> nodes = new ArrayList<>();
  private final List<Change> relationships = new ArrayList<>();
  private Optional<PublicIndex> index = Optional.empty();
  private int relationshipCount;

  GrowingGraph(PublicSettings settings) {
    this.settings = settings;
  }

  void put(String key, List<String> keywords, double weight) {
    boolean created = ids.putIfAbsent(key, ids.size()) == null;
    int id = ids.get(key);
    nodes.add(
        new Change.OfNode(id, created, new NodeRecord(id, key, false, 0, keywords, weight, null)));
  }

  /** Source, target and weight. It makes the nodes that are missing. */
  void relate(List<Object> row) {
    row.subList(0, 2).stream()
        .map(String.class::cast)
        .filter(key -> !ids.containsKey(key))
        .forEach(key -> put(key, List.of(), 0));
    relationships.add(
        new Change.OfRelationship(
            relationshipCount++,
            new RelationshipRecord(
                ids.get((String) row.get(0)),
                ids.get((String) row.get(1)),
                (Double) row.get(2),
                null)));
  }

  PublicIndex commit() {
    Mirror.Effect effect =
        mirror.apply(Stream.concat(nodes.stream(), relationships.stream()).toList());
    nodes.clear();
    relationships.clear();
    PublicIndex next = index.flatMap(old -> old.grow(effect)).orElseGet(this::build);
    index.ifPresent(PublicIndex::retire);
    index = Optional.of(next);
    return next;
  }

  private PublicIndex build() {
    builds++;
    return PublicIndex.build(BankGraph.of(PROJECTION, mirror, List.of()), settings, Progress.NONE);
  }
}
