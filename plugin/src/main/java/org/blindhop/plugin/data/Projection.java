package org.blindhop.plugin.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;

/**
 * Which part of a database an index holds. An empty list of labels or types means all.
 *
 * @param sets each set's label, in the order of the sets' names
 */
public record Projection(
    List<String> nodeLabels,
    List<String> relationshipTypes,
    String keyProperty,
    boolean normalizeKeys,
    Optional<String> peer,
    Optional<String> ownerProperty,
    Orientation orientation,
    Optional<String> weightProperty,
    Optional<Double> defaultWeight,
    Map<String, String> sets,
    Optional<String> publicGraph,
    Keywords keywords,
    Optional<String> nodeWeightProperty) {

  public static final List<String> KEYS =
      List.of(
          "nodeLabels",
          "relationshipTypes",
          "keyProperty",
          "normalizeKeys",
          "peer",
          "ownerProperty",
          "orientation",
          "relationshipWeightProperty",
          "defaultWeight",
          "sets",
          "publicGraph");
  private static final int MAX_SETS = Long.SIZE;

  public Projection {
    if (peer.isPresent() != ownerProperty.isPresent()) {
      throw new IllegalArgumentException(
          "peer and ownerProperty go together: a node whose ownerProperty is the peer's name is the peer's. Give both, or neither for a local index.");
    }
    if (publicGraph.isPresent() && peer.isEmpty()) {
      throw new IllegalArgumentException(
          "publicGraph joins two banks, so it needs peer and ownerProperty. Without a peer, use blindhop.overlay.attach.");
    }
    if (defaultWeight.isPresent() && weightProperty.isEmpty()) {
      throw new IllegalArgumentException(
          "defaultWeight needs relationshipWeightProperty. Without both, every relationship counts 1.");
    }
    if (defaultWeight.filter(weight -> !Weights.isLegal(weight)).isPresent()) {
      throw new IllegalArgumentException(
          "defaultWeight must be a finite number of at least 0, but is "
              + Text.number(defaultWeight.get())
              + ".");
    }
    if (sets.size() > MAX_SETS) {
      throw new IllegalArgumentException(
          "An index may have " + MAX_SETS + " sets, but the config has " + sets.size() + ".");
    }
  }

  public static Projection of(ConfigMap config) {
    Map<String, String> sets = new TreeMap<>();
    config.textByName("sets").forEach((name, label) -> sets.put(Names.of("a set", name), label));
    List<String> orientations = Arrays.stream(Orientation.values()).map(Orientation::name).toList();
    return new Projection(
        config.names("nodeLabels"),
        config.names("relationshipTypes"),
        config.requiredText("keyProperty", "the property that names a node across graphs"),
        config.flag("normalizeKeys"),
        config.text("peer").map(name -> Names.of("a peer", name)),
        config.text("ownerProperty"),
        config
            .choice("orientation", orientations)
            .map(Orientation::valueOf)
            .orElse(Orientation.UNDIRECTED),
        config.text("relationshipWeightProperty"),
        config.number("defaultWeight"),
        Collections.unmodifiableMap(sets),
        config.text("publicGraph").map(name -> Names.of("a public graph", name)),
        new Keywords(config.text("keywordProperty"), config.flag("keywordLabels")),
        config.text("nodeWeightProperty"));
  }

  /** The config that gives this projection again. */
  public Map<String, Object> toConfig() {
    Map<String, Object> config = new LinkedHashMap<>();
    config.put("nodeLabels", nodeLabels.isEmpty() ? List.of("*") : nodeLabels);
    config.put("relationshipTypes", relationshipTypes.isEmpty() ? List.of("*") : relationshipTypes);
    config.put("keyProperty", keyProperty);
    config.put("normalizeKeys", normalizeKeys);
    peer.ifPresent(name -> config.put("peer", name));
    ownerProperty.ifPresent(name -> config.put("ownerProperty", name));
    config.put("orientation", orientation.name());
    weightProperty.ifPresent(name -> config.put("relationshipWeightProperty", name));
    defaultWeight.ifPresent(weight -> config.put("defaultWeight", weight));
    config.put("sets", sets);
    publicGraph.ifPresent(name -> config.put("publicGraph", name));
    keywords.property().ifPresent(name -> config.put("keywordProperty", name));
    nodeWeightProperty.ifPresent(name -> config.put("nodeWeightProperty", name));
    if (keywords.fromLabels()) {
      config.put("keywordLabels", true);
    }
    return config;
  }

  public boolean directed() {
    return orientation != Orientation.UNDIRECTED;
  }

  public boolean includesNode(Predicate<String> hasLabel) {
    return nodeLabels.isEmpty() || nodeLabels.stream().anyMatch(hasLabel);
  }

  public boolean includesType(String type) {
    return relationshipTypes.isEmpty() || relationshipTypes.contains(type);
  }

  /** Keywords that come from labels depend on all the others too. */
  public Stream<String> labelsNamed() {
    return Stream.concat(nodeLabels.stream(), sets.values().stream());
  }

  public Stream<String> nodePropertiesRead() {
    return Stream.of(
            Optional.of(keyProperty), ownerProperty, keywords.property(), nodeWeightProperty)
        .flatMap(Optional::stream);
  }
}
