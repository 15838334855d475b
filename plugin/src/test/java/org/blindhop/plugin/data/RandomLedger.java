package org.blindhop.plugin.data;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/** A small store under random options and random commits, with ids that are used again. */
final class RandomLedger {
  final Map<String, Object> config = new HashMap<>();
  final Map<Long, Stored> nodes = new TreeMap<>();
  final Map<Long, Tie> relationships = new TreeMap<>();
  final Projection projection;
  private final Random random;
  private final int oneFlawIn;
  private final boolean timesAreNumbers;

  record Stored(long id, List<String> labels, Map<String, Object> properties)
      implements NodeRecord.Source {
    @Override
    public @Nullable Object property(String name) {
      return properties.get(name);
    }

    @Override
    public String elementId() {
      return "node " + id;
    }
  }

  record Tie(String type, long start, long end, Map<String, Object> properties) {}

  RandomLedger(long seed) {
    random = new Random(seed);
    config.put("nodeLabels", "Account");
    config.put(
        "keyProperty",
        pick("id", List.of("branch", "id"), Map.of("Account", "id", "Device", "id")));
    config.put("sets", Map.of("flagged", "Flagged"));
    maybe("relationshipTypes", List.of("PAYS", "USES"));
    maybe(
        "transactionNodes",
        Map.of("label", "Payment", "from", "FROM", "to", pick("TO", "TO", "FROM")));
    maybe("relationshipFilter", Map.of("status", List.of("SETTLED", 1L)));
    maybe("excludeLabels", "Merchant");
    maybe("duplicateKeys", "merge");
    maybe("onBadData", "skip");
    maybe("timeProperty", "at");
    maybe("amountProperty", "amount");
    if (maybe("relationshipWeightProperty", "weight")) {
      maybe("weightDecimals", pick(0L, 9L));
      maybe("defaultWeight", 7L);
    }
    if (random.nextInt(4) > 0) {
      config.putAll(Map.of("peer", "b", "ownerProperty", "bank"));
      maybe("ownerValues", Map.of("a", "A?1*", "b", List.of("B*", "AB12")));
      maybe("ownerRelationship", "HELD_AT");
      maybe("sharedOwners", pick("*", "c"));
      maybe("sharedLabels", "Device");
    }
    projection = Projection.of(new ConfigMap(config, Projection.KEYS), Optional.of("a"));
    oneFlawIn = config.containsKey("onBadData") ? 8 : 150;
    timesAreNumbers = random.nextBoolean();
  }

  Mirror scan() {
    Mirror mirror = new Mirror(projection);
    nodes.forEach(
        (id, node) ->
            Optional.ofNullable(NodeReading.of(projection, node))
                .ifPresent(reading -> mirror.putNode(id, reading)));
    relationships.forEach(
        (id, tie) ->
            Optional.ofNullable(read(tie)).ifPresent(record -> mirror.putRelationship(id, record)));
    return mirror;
  }

  /** The changes of a few commits. */
  List<Change> write() {
    List<Change> changes = new ArrayList<>();
    for (int left = 1 + random.nextInt(nodes.size() < 8 ? 30 : 6); left > 0; left--) {
      long node = random.nextInt(16);
      long relationship = random.nextInt(70);
      switch (random.nextInt(20)) {
        case 0 -> deleteNode(node, changes);
        case 1, 2, 3, 4, 5 -> putNode(node, changes);
        case 6, 7 -> put(relationship, null, changes);
        default -> put(relationship, newTie(relationships.get(relationship)), changes);
      }
    }
    return changes;
  }

  private void deleteNode(long id, List<Change> changes) {
    nodes.remove(id);
    changes.add(new Change.OfNode(id, false, null));
    new TreeMap<>(relationships)
        .forEach(
            (relationship, tie) -> {
              if (tie.start == id || tie.end == id) {
                put(relationship, null, changes);
              }
            });
  }

  private void putNode(long id, List<Change> changes) {
    List<String> labels =
        new ArrayList<>(
            List.of(
                pick(
                    "Account", "Account", "Account", "Account", "Payment", "Payment", "Bank",
                    "Device")));
    Stream.of("Flagged", "Merchant").filter(label -> random.nextInt(7) == 0).forEach(labels::add);
    Map<String, Object> properties = paymentProperties();
    properties.put("branch", "x");
    boolean takesAnyKey = random.nextInt(config.containsKey("duplicateKeys") ? 3 : 100) == 0;
    if (!isFlawed()) {
      properties.put("id", takesAnyKey ? random.nextLong(16) : id);
    }
    if (labels.contains("Bank") || random.nextInt(3) > 0) {
      properties.put("bank", pick("a", "a", "AB13", "b", "BX", "AB12", "c", "d"));
    }
    Stored node = new Stored(id, labels, properties);
    changes.add(
        new Change.OfNode(id, nodes.put(id, node) == null, NodeReading.of(projection, node)));
  }

  private @Nullable Tie newTie(@Nullable Tie old) {
    if (old != null && random.nextBoolean()) {
      return new Tie(old.type, old.start, old.end, paymentProperties());
    }
    List<Long> ids = List.copyOf(nodes.keySet());
    if (ids.isEmpty()) {
      return null;
    }
    long start = ids.get(random.nextInt(ids.size()));
    long end = ids.get(random.nextInt(ids.size()));
    List<String> labels =
        Stream.of(start, end).flatMap(id -> requireNonNull(nodes.get(id)).labels.stream()).toList();
    String type =
        labels.contains("Payment") ? pick("FROM", "TO") : pick("PAYS", "PAYS", "USES", "OTHER");
    return new Tie(
        isFlawed() || (labels.contains("Bank") && random.nextBoolean()) ? "HELD_AT" : type,
        start,
        end,
        paymentProperties());
  }

  private Map<String, Object> paymentProperties() {
    Map<String, Object> properties = new HashMap<>();
    properties.put("weight", pick(1L, 2L, 2.5, 0.00000025));
    properties.put("amount", pick(10L, "20.5", -3L));
    properties.put("status", pick("SETTLED", "SETTLED", 1.0, "REVERSED"));
    long second = random.nextInt(3);
    properties.put(
        "at", timesAreNumbers ^ isFlawed() ? second : Instant.ofEpochSecond(second).toString());
    if (isFlawed()) {
      properties.remove(pick("weight", "amount", "status", "at"));
    }
    if (isFlawed()) {
      properties.put(pick("weight", "amount", "at"), "oops");
    }
    return properties;
  }

  private void put(long id, @Nullable Tie tie, List<Change> changes) {
    relationships.compute(id, (unused, old) -> tie);
    changes.add(new Change.OfRelationship(id, read(tie)));
  }

  private @Nullable RelationshipRecord read(@Nullable Tie tie) {
    return tie == null || !projection.includesType(tie.type)
        ? null
        : RelationshipRecord.read(projection, tie.type, tie.start, tie.end, tie.properties::get);
  }

  private boolean isFlawed() {
    return random.nextInt(oneFlawIn) == 0;
  }

  private boolean maybe(String option, Object value) {
    if (random.nextBoolean()) {
      config.put(option, value);
    }
    return config.containsKey(option);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
