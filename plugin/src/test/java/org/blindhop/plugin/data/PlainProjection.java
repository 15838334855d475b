package org.blindhop.plugin.data;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/** The oracle: what the manual says of a {@link RandomLedger}, worked out by brute force. */
final class PlainProjection {
  final Map<String, Vertex> vertices = new TreeMap<>();
  final List<Step.Link> links = new ArrayList<>();
  boolean fails;
  boolean keepsNumbers;

  private final RandomLedger ledger;
  private final Map<String, Object> config;
  private final Map<Long, String> keys = new HashMap<>();
  private final Set<String> devices = new HashSet<>();

  record Vertex(Role role, boolean excluded, boolean flagged) {}

  PlainProjection(RandomLedger ledger) {
    this.ledger = ledger;
    this.config = ledger.config;
    Map<String, List<RandomLedger.Stored>> byKey = new TreeMap<>();
    for (RandomLedger.Stored node : ledger.nodes.values()) {
      if (!(node.labels().contains("Account") || isDevice(node))
          || (isExcluded(node) && !has("peer"))) {
        continue;
      }
      if (node.property("id") != null) {
        byKey.computeIfAbsent(keyOf(node), unused -> new ArrayList<>()).add(node);
      } else if (!isExcluded(node)) {
        meetBadData();
      }
    }
    byKey.forEach(this::addVertex);
    for (RandomLedger.Tie tie : ledger.relationships.values()) {
      if (!has("relationshipTypes") || Set.of("PAYS", "USES").contains(tie.type())) {
        addLink(keys.get(tie.start()), keys.get(tie.end()), tie.properties());
      }
    }
    ledger.nodes.values().stream()
        .filter(
            node ->
                has("transactionNodes") && node.labels().contains("Payment") && !isExcluded(node))
        .forEach(this::addTransaction);
    keepCommonerTimes();
  }

  private String keyOf(RandomLedger.Stored node) {
    Object rule = config.get("keyProperty");
    Object id = node.property("id");
    if (rule instanceof Map) {
      return node.labels().get(0) + ":" + id;
    }
    return rule instanceof List ? "[x," + id + "]" : String.valueOf(id);
  }

  private void addVertex(String key, List<RandomLedger.Stored> twins) {
    Set<Role> roles = twins.stream().flatMap(this::rolesOf).collect(Collectors.toSet());
    if (twins.size() > 1 && !has("duplicateKeys") && !twins.stream().allMatch(this::isExcluded)) {
      fails = true;
    } else if (roles.size() > 1) {
      meetBadData();
    } else {
      vertices.put(
          key,
          new Vertex(
              roles.stream().findAny().orElse(Role.OWN),
              twins.stream().anyMatch(this::isExcluded),
              twins.stream().anyMatch(twin -> twin.labels().contains("Flagged"))));
      twins.forEach(twin -> keys.put(twin.id(), key));
      twins.stream().filter(this::isDevice).forEach(twin -> devices.add(key));
    }
  }

  private Stream<Role> rolesOf(RandomLedger.Stored node) {
    if (isDevice(node)) {
      return Stream.of(Role.SHARED);
    }
    List<Object> owners = new ArrayList<>();
    for (RandomLedger.Tie tie : ledger.relationships.values()) {
      if (has("ownerRelationship")
          && tie.type().equals("HELD_AT")
          && (tie.start() == node.id() || tie.end() == node.id())) {
        RandomLedger.Stored other =
            requireNonNull(ledger.nodes.get(tie.start() + tie.end() - node.id()));
        if (!isDevice(other) && !(has("transactionNodes") && other.labels().contains("Payment"))) {
          Optional.ofNullable(other.property("bank")).ifPresent(owners::add);
        }
      }
    }
    return (owners.isEmpty() ? Stream.ofNullable(node.property("bank")) : owners.stream())
        .filter(owner -> has("peer"))
        .map(this::roleOf);
  }

  private Role roleOf(Object owner) {
    if (owner.equals("b") || (has("ownerValues") && Set.of("BX", "AB12").contains(owner))) {
      return Role.STUB;
    }
    boolean ours = owner.equals("a") || (has("ownerValues") && owner.equals("AB13"));
    Object shared = config.getOrDefault("sharedOwners", "");
    return !ours && (shared.equals("*") || shared.equals(owner)) ? Role.SHARED : Role.OWN;
  }

  private void addTransaction(RandomLedger.Stored node) {
    boolean oneType =
        "FROM".equals(((Map<?, ?>) requireNonNull(config.get("transactionNodes"))).get("to"));
    Set<String> payers = new HashSet<>();
    Set<String> payees = new HashSet<>();
    for (RandomLedger.Tie tie : ledger.relationships.values()) {
      boolean comesIn = tie.end() == node.id();
      if (comesIn || tie.start() == node.id()) {
        String party = keys.get(comesIn ? tie.start() : tie.end());
        if (tie.type().equals("FROM")) {
          (oneType && !comesIn ? payees : payers).add(party);
        } else if (tie.type().equals("TO") && !oneType) {
          payees.add(party);
        }
      }
    }
    payers.forEach(payer -> payees.forEach(payee -> addLink(payer, payee, node.properties())));
  }

  private void addLink(@Nullable String start, @Nullable String end, Map<String, Object> values) {
    if (start == null || end == null || start.equals(end)) {
      return;
    }
    List<Vertex> ends =
        Stream.of(start, end).map(key -> requireNonNull(vertices.get(key))).toList();
    boolean mayLack = devices.contains(start) || devices.contains(end);
    Object status = values.getOrDefault("status", mayLack ? "SETTLED" : "REVERSED");
    if ((has("relationshipFilter") && status.equals("REVERSED"))
        || (ends.stream().anyMatch(each -> each.role == Role.STUB)
            && ends.stream().noneMatch(each -> each.role == Role.OWN))) {
      return;
    }
    Object weight =
        has("relationshipWeightProperty")
            ? values.getOrDefault("weight", config.getOrDefault("defaultWeight", "oops"))
            : 1;
    Object time = has("timeProperty") ? values.getOrDefault("at", mayLack ? "" : "oops") : "";
    Object amount =
        has("amountProperty") ? values.getOrDefault("amount", mayLack ? "NaN" : "oops") : "NaN";
    if (!List.of(weight, time, amount).contains("oops")) {
      int decimals = ((Number) config.getOrDefault("weightDecimals", 6)).intValue();
      double rounded =
          new BigDecimal(weight.toString()).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
      links.add(
          new Step.Link(
              true,
              start,
              end,
              new Payment(rounded, momentOf(time), Double.parseDouble(amount.toString()))));
    } else if (ends.stream().noneMatch(Vertex::excluded)) {
      meetBadData();
    }
  }

  private static @Nullable Moment momentOf(Object time) {
    if (time instanceof Long number) {
      return new Moment(true, number, 0);
    }
    return time.equals("") ? null : Moment.of(Instant.parse(time.toString()));
  }

  private void keepCommonerTimes() {
    ToIntFunction<Step.Link> vote =
        link ->
            Optional.ofNullable(link.payment().time())
                .map(time -> time.isNumber() ? 1 : -1)
                .orElse(0);
    keepsNumbers = links.stream().mapToInt(vote).sum() > 0;
    if (links.removeIf(link -> vote.applyAsInt(link) == (keepsNumbers ? -1 : 1))) {
      meetBadData();
    }
  }

  private void meetBadData() {
    fails |= !has("onBadData");
  }

  private boolean isDevice(RandomLedger.Stored node) {
    return has("sharedLabels") && node.labels().contains("Device");
  }

  private boolean isExcluded(RandomLedger.Stored node) {
    return has("excludeLabels") && node.labels().contains("Merchant");
  }

  private boolean has(String option) {
    return config.containsKey(option);
  }
}
