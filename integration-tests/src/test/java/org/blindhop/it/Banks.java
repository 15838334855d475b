package org.blindhop.it;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Two paired banks with one index, "g", over (:N {key, bank})-[:R {weight}]->(:N). Keys that start
 * with b are bank B's.
 */
final class Banks implements AutoCloseable {
  static final String RULES =
      "\"indexes\": [\"g\"], \"sets\": [\"flagged\"], \"queriesPerHour\": 1000000";

  final Bank a;
  final Bank b;

  Banks(Path directory) {
    this(directory, Map.of());
  }

  Banks(Path directory, Map<String, String> settings) {
    a = new Bank("bank-a", directory.resolve("a"));
    b = new Bank("bank-b", directory.resolve("b"));
    for (Bank bank : both()) {
      bank.settings.putAll(settings);
      bank.start();
      bank.run("CALL db.createLabel('Flagged')");
      bank.run("CALL db.createProperty('weight')");
      bank.run("CREATE (n:N {key: 0, bank: 0})-[:R]->(n) DETACH DELETE n");
    }
    pair();
  }

  List<Bank> both() {
    return List.of(a, b);
  }

  void pair() {
    a.trust(b, b.port(), RULES);
    b.trust(a, a.port(), RULES);
  }

  static Map<String, Object> remote(Object key) {
    return Map.of("remote", key);
  }

  Bank owner(String key) {
    return key.startsWith("b") ? b : a;
  }

  /** Replaces both graphs. Edges are written "a1-a2 a2-b1:2.5". */
  Banks load(String edges) {
    for (Bank bank : both()) {
      bank.call("index.drop", "g", false);
      bank.run("MATCH (n) DETACH DELETE n");
    }
    return add(edges);
  }

  Banks add(String edges) {
    List<List<String>> rows =
        Stream.of(edges.split(" ", -1)).map(edge -> List.of(edge.split("[-:]", 3))).toList();
    for (Bank bank : both()) {
      bank.run(
          """
          UNWIND $0 AS edge
          MERGE (u:N {key: edge[0]}) SET u.bank = 'bank-' + CASE left(edge[0], 1) WHEN 'b' THEN 'b' ELSE 'a' END
          MERGE (v:N {key: edge[1]}) SET v.bank = 'bank-' + CASE left(edge[1], 1) WHEN 'b' THEN 'b' ELSE 'a' END
          CREATE (u)-[:R {weight: edge[2]}]->(v)
          """,
          rows.stream()
              .filter(edge -> owner(edge.get(0)).equals(bank) || owner(edge.get(1)).equals(bank))
              .toList());
    }
    return this;
  }

  Map<String, Object> config(Bank bank, Map<String, Object> more) {
    Map<String, Object> config =
        new HashMap<>(
            Map.of(
                "nodeLabels",
                "N",
                "keyProperty",
                "key",
                "ownerProperty",
                "bank",
                "sets",
                Map.of("flagged", "Flagged"),
                "replace",
                true));
    config.put("peer", bank.equals(a) ? b.name : a.name);
    config.putAll(more);
    return config;
  }

  Banks build(Map<String, Object> more) {
    both().forEach(bank -> bank.call("index.build", "g", config(bank, more)));
    return this;
  }

  Banks build() {
    return build(Map.of());
  }

  Banks buildWeighted() {
    return build(Map.of("relationshipWeightProperty", "weight"));
  }

  /** As bank A asks it. */
  Object distance(Object source, Object target, Map<String, Object> config) {
    return a.row("distance", "g", source, target, config).get("distance");
  }

  Object distance(Object source, Object target) {
    return distance(source, target, Map.of());
  }

  @Override
  public void close() {
    both().forEach(Bank::close);
  }
}
