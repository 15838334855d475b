package org.blindhop.plugin.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/**
 * Which properties make a node's key.
 *
 * @param properties those of every node; empty if they go by label
 * @param byLabel in the order of the labels, which is the same at both banks
 */
public record KeyRule(List<String> properties, Map<String, List<String>> byLabel) {
  private static final String OPTION = "keyProperty";

  static KeyRule of(ConfigMap config) {
    if (!config.has(OPTION)) {
      throw new IllegalArgumentException(
          "The config needs keyProperty: the property that names a node across graphs.");
    }
    KeyRule rule =
        config.hasMap(OPTION)
            ? new KeyRule(
                List.of(), config.listsByName(OPTION, "{Customer: 'id'}", ConfigMap::asText))
            : new KeyRule(config.oneOrMore(OPTION, ConfigMap::asText), Map.of());
    if (rule.propertiesRead().findAny().isEmpty() || rule.byLabel.containsValue(List.of())) {
      throw new IllegalArgumentException(
          "keyProperty has an empty list or map. Name at least one property.");
    }
    return rule;
  }

  Object toConfig() {
    if (!byLabel.isEmpty()) {
      return byLabel;
    }
    return properties.size() == 1 ? properties.get(0) : properties;
  }

  public Stream<String> propertiesRead() {
    return Stream.concat(properties.stream(), byLabel.values().stream().flatMap(List::stream));
  }

  /**
   * @throws BadDataException with a sentence that names the node
   */
  String read(NodeRecord.Source node, boolean normalize) {
    if (byLabel.isEmpty()) {
      return read(node, "", properties, normalize);
    }
    for (Map.Entry<String, List<String>> entry : byLabel.entrySet()) {
      if (node.labels().contains(entry.getKey())) {
        return read(node, entry.getKey() + ":", entry.getValue(), normalize);
      }
    }
    throw new BadDataException(
        "The node with elementId %s has none of the labels in keyProperty: %s. Add its label there, or leave it out with nodeLabels."
            .formatted(Text.quote(node.elementId()), Text.list(byLabel.keySet())));
  }

  private static String read(
      NodeRecord.Source node, String prefix, List<String> properties, boolean normalize) {
    List<String> parts = new ArrayList<>(properties.size());
    for (String property : properties) {
      Object value = node.property(property);
      try {
        parts.add(Keys.canonical(value, normalize));
      } catch (BadDataException e) {
        throw unusable(node, property, value, e);
      }
    }
    if (prefix.isEmpty() && parts.size() == 1) {
      return parts.get(0);
    }
    try {
      return Keys.canonical(prefix + Keys.joined(parts), normalize);
    } catch (BadDataException e) {
      throw unusable(node, properties, parts, e);
    }
  }

  private static BadDataException unusable(
      NodeRecord.Source node, Object property, @Nullable Object value, BadDataException cause) {
    return new BadDataException(
        "The key property %s of the node with elementId %s%s %s. Give it a key, or leave it out with nodeLabels."
            .formatted(
                Text.quote(property),
                Text.quote(node.elementId()),
                value == null ? "" : ", " + Text.quote(value) + ",",
                cause.getMessage()));
  }

  /** Says so if no key under this rule has the form of a passed one. */
  public Optional<String> misfit(Object passed) {
    if (!byLabel.isEmpty()) {
      return passed instanceof String text && text.contains(":")
          ? Optional.empty()
          : Optional.of(
              "Its keys are a label, a colon and a value, such as %s."
                  .formatted(Text.quote(byLabel.keySet().iterator().next() + ":1")));
    }
    boolean fits =
        passed instanceof List<?> parts
            ? parts.size() == properties.size()
            : properties.size() == 1 || passed.toString().startsWith("[");
    if (fits) {
      return Optional.empty();
    }
    return Optional.of(
        properties.size() == 1
            ? "Its keys are single values. For several endpoints, call blindhop.distances."
            : "Its keys are lists of the values of " + Text.quote(properties) + ".");
  }
}
