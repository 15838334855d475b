package org.blindhop.plugin.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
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
    KeyRule keyRule,
    boolean normalizeKeys,
    Ownership ownership,
    Orientation orientation,
    PaymentRule paymentRule,
    Optional<TransactionNodes> transactionNodes,
    List<String> excludeLabels,
    boolean mergesDuplicates,
    boolean skipsBadData,
    Map<String, String> sets,
    Optional<String> publicGraph,
    Keywords keywords,
    Optional<String> nodeWeightProperty) {

  /** Those that every stored graph takes: an index, a public graph, an overlay or a vault. */
  public static final List<String> COMMON_KEYS =
      List.of(
          "nodeLabels",
          "relationshipTypes",
          "keyProperty",
          "relationshipWeightProperty",
          "defaultWeight",
          "weightDecimals",
          "transactionNodes",
          "relationshipFilter",
          "excludeLabels",
          "duplicateKeys",
          "onBadData");

  public static final List<String> KEYS =
      Stream.of(
              COMMON_KEYS,
              Ownership.KEYS,
              List.of(
                  "normalizeKeys",
                  "peer",
                  "ownerProperty",
                  "orientation",
                  "timeProperty",
                  "amountProperty",
                  "sets",
                  "publicGraph"))
          .flatMap(List::stream)
          .toList();
  private static final int MAX_SETS = Long.SIZE;

  public Projection {
    if (publicGraph.isPresent() && ownership.peer().isEmpty()) {
      throw new IllegalArgumentException(
          "publicGraph joins two banks, so it needs peer and ownerProperty. Without a peer, use blindhop.overlay.attach.");
    }
    if (sets.size() > MAX_SETS) {
      throw new IllegalArgumentException(
          "An index may have " + MAX_SETS + " sets, but the config has " + sets.size() + ".");
    }
  }

  public static Projection of(ConfigMap config) {
    return of(config, Optional.empty());
  }

  /** {@code organization} is this bank's name, which tells our owner values from a third bank's. */
  public static Projection of(ConfigMap config, Optional<String> organization) {
    Map<String, String> sets = new TreeMap<>();
    config.textByName("sets").forEach((name, label) -> sets.put(Names.of("a set", name), label));
    List<String> orientations = Arrays.stream(Orientation.values()).map(Orientation::name).toList();
    KeyRule keyRule = KeyRule.of(config);
    return new Projection(
        config.has("nodeLabels")
            ? config.names("nodeLabels")
            : List.copyOf(keyRule.byLabel().keySet()),
        config.names("relationshipTypes"),
        keyRule,
        config.flag("normalizeKeys"),
        Ownership.of(config, organization),
        config
            .choice("orientation", orientations)
            .map(Orientation::valueOf)
            .orElse(Orientation.UNDIRECTED),
        PaymentRule.of(config),
        TransactionNodes.of(config),
        config.oneOrMore("excludeLabels", ConfigMap::asText),
        config.choice("duplicateKeys", List.of("fail", "merge")).equals(Optional.of("merge")),
        config.choice("onBadData", List.of("fail", "skip")).equals(Optional.of("skip")),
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
    config.put("keyProperty", keyRule.toConfig());
    config.put("normalizeKeys", normalizeKeys);
    ownership.addTo(config);
    config.put("orientation", orientation.name());
    paymentRule.addTo(config);
    transactionNodes.ifPresent(nodes -> config.put("transactionNodes", nodes.toConfig()));
    if (excludesNodes()) {
      config.put("excludeLabels", excludeLabels);
    }
    if (mergesDuplicates) {
      config.put("duplicateKeys", "merge");
    }
    if (skipsBadData) {
      config.put("onBadData", "skip");
    }
    config.put("sets", sets);
    publicGraph.ifPresent(name -> config.put("publicGraph", name));
    keywords.property().ifPresent(name -> config.put("keywordProperty", name));
    nodeWeightProperty.ifPresent(name -> config.put("nodeWeightProperty", name));
    if (keywords.fromLabels()) {
      config.put("keywordLabels", true);
    }
    return config;
  }

  public Optional<String> peer() {
    return ownership.peer();
  }

  public Optional<String> weightProperty() {
    return paymentRule.weightProperty();
  }

  public Optional<String> timeProperty() {
    return paymentRule.timeProperty();
  }

  public Optional<String> amountProperty() {
    return paymentRule.amountProperty();
  }

  public boolean excludesNodes() {
    return !excludeLabels.isEmpty();
  }

  public boolean hasSharedNodes() {
    return !ownership.sharedLabels().isEmpty() || !ownership.sharedOwners().isEmpty();
  }

  public boolean directed() {
    return orientation != Orientation.UNDIRECTED;
  }

  /** The labels of the graph's nodes; empty for all. */
  public List<String> labelsProjected() {
    return nodeLabels.isEmpty() || ownership.sharedLabels().isEmpty()
        ? nodeLabels
        : Stream.concat(nodeLabels.stream(), ownership.sharedLabels().stream()).distinct().toList();
  }

  /** The labels of the nodes that must be read; empty for all. An owner may have any label. */
  public List<String> labelsRead() {
    return nodeLabels.isEmpty() || ownership.relationship().isPresent()
        ? List.of()
        : Stream.concat(labelsProjected().stream(), transactionLabel()).distinct().toList();
  }

  /** The types of the relationships that must be read; empty for all. */
  public List<String> typesRead() {
    return relationshipTypes.isEmpty() ? List.of() : typesNamed().distinct().toList();
  }

  /**
   * Whether a relationship must be read: as a link, a leg of a transaction or a way to an owner.
   */
  public boolean includesType(String type) {
    return linksBy(type) || hasLeg(type) || ownership.goesBy(type);
  }

  boolean linksBy(String type) {
    return relationshipTypes.isEmpty() || relationshipTypes.contains(type);
  }

  boolean hasLeg(String type) {
    return transactionNodes.isPresent() && transactionNodes.get().hasLeg(type);
  }

  /** Keywords that come from labels depend on all the others too. */
  public Stream<String> labelsNamed() {
    return Stream.concat(
        Stream.of(
                nodeLabels,
                keyRule.byLabel().keySet(),
                sets.values(),
                excludeLabels,
                ownership.sharedLabels())
            .flatMap(Collection::stream),
        transactionLabel());
  }

  public Stream<String> typesNamed() {
    return Stream.of(
            relationshipTypes.stream(),
            transactionNodes.stream().flatMap(nodes -> Stream.of(nodes.from(), nodes.to())),
            ownership.relationship().stream())
        .flatMap(Function.identity());
  }

  public Stream<String> nodePropertiesRead() {
    return Stream.of(
            keyRule.propertiesRead(),
            Stream.of(ownership.property(), keywords.property(), nodeWeightProperty)
                .flatMap(Optional::stream),
            transactionNodes.stream().flatMap(nodes -> relationshipPropertiesRead()))
        .flatMap(Function.identity());
  }

  public Stream<String> relationshipPropertiesRead() {
    return paymentRule.propertiesRead();
  }

  private Stream<String> transactionLabel() {
    return transactionNodes.stream().map(TransactionNodes::label);
  }
}
