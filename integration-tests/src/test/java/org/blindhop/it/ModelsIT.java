package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The ways in which banks store accounts and payments, and what is said when they are misread. */
class ModelsIT extends WithBanks {
  private static final Map<String, Object> PAYMENTS =
      Map.of(
          "transactionNodes", Map.of("label", "Payment", "from", "PERFORMS", "to", "BENEFITS_TO"));

  private static List<String> warningsOf(Map<String, Object> row) {
    return ((List<?>) row.get("warnings")).stream().map(String.class::cast).toList();
  }

  private static List<String> build(Map<String, Object> more) {
    Map<String, Object> config = banks.config(a, Map.of("sets", Map.of()));
    config.putAll(more);
    return warningsOf(a.row("index.build", "g", config));
  }

  /** The query waits for the index, which the list does not. */
  private static List<String> warningsNow() {
    List<String> warnings = warningsOf(a.row("distance", "g", "a1", "a1"));
    assertThat(warningsOf(a.row("index.list"))).isEqualTo(warnings);
    return warnings;
  }

  private static void assertWarns(List<String> warnings, String... words) {
    assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains(words));
  }

  private static void runOnBoth(String cypher) {
    banks.both().forEach(bank -> bank.run(cypher));
  }

  @Test
  void paymentsAsNodesFollowCommits() {
    banks.load("a1-a2 b1-b2");
    runOnBoth(
        """
        MERGE (u:N {key: 'a2', bank: 'bank-a'}) MERGE (v:N {key: 'b1', bank: 'bank-b'})
        CREATE (u)-[:PERFORMS]->(:Payment {weight: 5, status: 'SETTLED'})-[:BENEFITS_TO]->(v)
        WITH 1 AS one MATCH ()-[r:R]->() SET r.weight = 1, r.status = 'SETTLED'""");
    assertWarns(build(Map.of()), "1 node outside", "'a2'", "'PERFORMS'", "transactionNodes");
    Map<String, Object> config = new HashMap<>(PAYMENTS);
    config.putAll(
        Map.of(
            "relationshipTypes",
            "R",
            "relationshipWeightProperty",
            "weight",
            "sets",
            Map.of(),
            "relationshipFilter",
            Map.of("status", "SETTLED")));
    assertThat(banks.build(config).distance("a1", remote("b2"))).isEqualTo(7.0);
    assertThat(warningsNow()).isEmpty();

    runOnBoth("MATCH (p:Payment) SET p.weight = 8");
    a.run(
        "MATCH (u {key: 'a1'}) CREATE (u)<-[:PERFORMS]-(:Payment {id: 2, weight: 0.5, status: 'SETTLED'})");
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(10.0);
    assertWarns(warningsNow(), "1 transaction node", "from 'a1'");

    a.run("MATCH (p:Payment {id: 2}), (v {key: 'a2'}) CREATE (p)-[:BENEFITS_TO]->(v)");
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(9.5);
    a.run("MATCH (p:Payment {id: 2}) SET p.status = 'REVERSED'");
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(10.0);
    b.run("MATCH ()-[r:R]->() SET r.status = 'REVERSED'");
    assertThat(banks.distance("a1", remote("b2"))).isNull();
  }

  @Test
  void ownersAsCodesOnNodesFollowCommits() {
    banks.load("a1-b1 b1-b2");
    runOnBoth(
        """
        CREATE (:Bank {bic: 'COBADEFFXXX', was: 'bank-a'}), (:Bank {bic: 'bnpafrpp', was: 'bank-b'}), (:Bank {bic: 'BNPAFRPP123'})
        WITH 1 AS one MATCH (n:N), (k:Bank {was: n.bank}) CREATE (n)-[:HELD_AT]->(k)""");
    Map<String, Object> config =
        new HashMap<>(Map.of("ownerProperty", "bic", "relationshipTypes", "R", "sets", Map.of()));
    assertWarns(build(config), "none has an owner", "ownerRelationship");
    config.put("ownerRelationship", "HELD_AT");
    assertWarns(build(config), "none belongs to the peer", "'COBADEFFXXX'", "ownerValues");
    config.put(
        "ownerValues", Map.of("bank-a", "COBADEFF*", "bank-b", List.of("BNPAFRPP*", "GEBA*")));
    assertThat(banks.build(config).distance("a1", remote("b2"))).isEqualTo(2.0);
    assertWarns(warningsNow(), "1 listed value", "'GEBA*'", "ownerValues");

    runOnBoth(
        """
        MERGE (v:N {key: 'b2'}) WITH v MATCH (u {key: 'a1'}), (k:Bank {bic: 'BNPAFRPP123'})
        CREATE (u)-[:R]->(v)-[:HELD_AT]->(k)""");
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(1.0);
    a.run("MATCH (k:Bank {bic: 'BNPAFRPP123'}) SET k.bic = 'INGBNL2A'");
    b.run("MATCH ({key: 'a1'})-[r:R]->({key: 'b2'}) DELETE r");
    assertWarns(warningsNow(), "1 node is neither bank", "'INGBNL2A'", "sharedOwners");
  }

  @Test
  void keysOfSeveralPartsOrLabels() {
    banks.load("a1-b1 b1-b2");
    Object b2 = remote(List.of("bank-b", "b2"));
    banks.build(Map.of("keyProperty", List.of("bank", "key")));
    assertThat(banks.distance(List.of("bank-a", "a1"), b2)).isEqualTo(2.0);
    assertRefused(
        () -> banks.distance(List.of("bank-a", "a1"), remote("b2")), "lists of", "bank, key");

    banks.build(Map.of("keyProperty", Map.of("N", "key"), "normalizeKeys", true));
    assertThat(
            a.run(
                "MATCH (n {key: 'a1'}) CALL blindhop.explain('g', n, {remote: 'N:b2'}) YIELD distance RETURN distance"))
        .containsExactly(Map.of("distance", 2.0));
    assertRefused(() -> banks.distance("N:a1", remote("b2")), "a label, a colon", "'N:1'");
  }

  @Test
  void badRowsAndDuplicatesNeedNotStopALiveIndex() {
    banks.load("a1-a2:1 a2-b1:1");
    banks.build(
        Map.of(
            "relationshipWeightProperty",
            "weight",
            "onBadData",
            "skip",
            "duplicateKeys",
            "merge",
            "normalizeKeys",
            true));
    a.run(
        """
        MATCH (u {key: 'a1'}) CREATE (:N), (u)<-[:R {weight: duration('P1M')}]-(v:N {key: 'a0'}),
        (v)-[:R {weight: duration('P1DT0.5S')}]->(:N {key: 'A 1'})""");

    assertThat(banks.distance("a0", remote("b1"))).isEqualTo(86402.5);
    assertWarns(warningsNow(), "2 cases", "is missing", "'A0'", "months");
    a.run("MATCH (n:N) WHERE n.key IS NULL OR n.key = 'a0' DETACH DELETE n");
    assertThat(warningsNow()).noneMatch(warning -> warning.contains("onBadData"));
  }

  @Test
  void fineWeightsNeedMoreDecimals() {
    banks.load("a1-b1:2.5e-11 b1-b2:1");
    assertWarns(
        build(Map.of("relationshipWeightProperty", "weight")),
        "1 relationship",
        "'b1'",
        "weightDecimals");
    banks.build(Map.of("relationshipWeightProperty", "weight", "weightDecimals", 12));
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(1.000000000025);
  }

  @Test
  void whatElseWouldGiveNullIsWarnedOf() {
    banks.load("a1-a2 a2-b1 a2-b2");
    a.run(
        "MATCH (n:N) CREATE (n)<-[:OWNS]-(:Customer) WITH n MERGE (k:Bank) CREATE (n)-[:HELD_AT]->(k)");
    assertThat(build(Map.of())).isEmpty();
    assertWarns(
        build(Map.of("relationshipTypes", "OWNS")),
        "No relationship",
        "4 nodes",
        "transactionNodes");
    assertWarns(
        build(Map.of("relationshipFilter", Map.of("weight", 1))), "3 relationships", "for lack of");
    assertWarns(build(Map.of("sets", Map.of("flagged", "Flagged"))), "'flagged' has no members");

    a.run(
        "MATCH (u {key: 'b1'}), (v {key: 'b2'}) CREATE (u)-[:R]->(v), (:N {key: 'a3 '}) SET u:Flagged");
    assertWarns(warningsNow(), "'flagged' has no node of ours");
    assertWarns(warningsNow(), "from 'b1' to 'b2'", "ownerValues");
    assertWarns(warningsNow(), "'a3 '", "normalizeKeys");
    a.run("MATCH ()-[r:R]->() SET r.weight = -2");
    assertWarns(build(Map.of("relationshipFilter", Map.of("weight", 1))), "keeps none");
    assertWarns(
        build(Map.of("amountProperty", "weight")), "3 relationships is negative", "minAmount");

    String ask = "CALL blindhop.distance('g', 'a1', 'a1') YIELD warnings RETURN warnings";
    assertWarns(
        warningsOf(a.run("CREATE (:N {key: 'a9'}) WITH 1 AS one " + ask).get(0)), "commit first");
    assertThat(warningsNow()).noneMatch(warning -> warning.contains("commit first"));
  }

  @Test
  void endpointsThatCannotBeUsedAreAnErrorOrNull() {
    banks.load("a1-a2 a2-b1 b1-b2 a1-a3 a1-a4");
    a.run("MATCH (u {key: 'a3'}), (v {key: 'a4'}) SET u:Merchant, v:Device");
    banks.build();
    List<Object> sources = Arrays.asList("closed", "a1", null, "a2");
    List<Object> targets = List.of(remote("b1"), " ", remote("b2"));

    List<Map<String, Object>> rows =
        a.call("distances", "g", sources, targets, Map.of("onMissing", "null"));

    assertThat(rows)
        .extracting(row -> row.get("distance"))
        .containsExactly(null, null, null, 2.0, null, 3.0, null, null, null, 1.0, null, 2.0);
    assertWarns(warningsOf(rows.get(0)), "3 of the endpoints", "'closed'");
    assertThat(a.row("explain", "g", null, remote("b1"), Map.of("onMissing", "null")))
        .containsEntry("distance", null);
    assertRefused(() -> a.call("distances", "g", sources, targets), "'closed'", "onMissing");
    build(Map.of("excludeLabels", "Merchant", "sharedLabels", "Device"));
    assertRefused(() -> banks.distance("a3", "a1"), "'a3'", "excludeLabels", "onMissing");
    assertRefused(() -> banks.distance("a1", "a4"), "'a4' is shared");
    assertThat(banks.distance("a3", "a4", Map.of("onMissing", "null"))).isNull();
  }

  @Test
  @Tag("long")
  void publicGraphsOverlaysAndVaultsReadAlike() {
    banks.load("a1-a2 a2-a3 a3-a4 a1-a5 a5-a4");
    a.run(
        """
        MATCH (m {key: 'a5'}), (u {key: 'a2'}), (v {key: 'a4'}) SET m:Merchant
        CREATE (:N), (u)-[:PERFORMS]->(:Payment)-[:BENEFITS_TO]->(v), (u)-[:R]->(:N {key: 'a2'})""");
    Map<String, Object> config = new HashMap<>(PAYMENTS);
    config.putAll(
        Map.of(
            "keyProperty",
            Map.of("N", "key"),
            "excludeLabels",
            "Merchant",
            "onBadData",
            "skip",
            "duplicateKeys",
            "merge"));
    Map<String, Object> vault = new HashMap<>(config);
    vault.put("host", b.name);
    b.trust(a, a.port(), Banks.RULES + ", \"vaults\": [\"host\"]");
    try {
      assertThat(
              List.of(
                  a.row("publicGraph.build", "models", config),
                  a.row("overlay.attach", "models", "models", config),
                  a.row("vault.create", "models", vault)))
          .allSatisfy(
              row -> {
                assertThat(row)
                    .containsEntry("nodeCount", 4L)
                    .containsEntry("relationshipCount", 4L);
                assertWarns(warningsOf(row), "onBadData", "1 case");
              });
      assertThat(a.row("vault.shortestPath", "models", "N:a1", "N:a4"))
          .containsEntry("keys", List.of("N:a1", "N:a2", "N:a4"));
      assertRefused(() -> a.call("overlay.distance", "models", "N:a1", "N:a5"), "'N:a5'");
      vault.put("weightDecimals", 7);
      assertRefused(() -> a.call("vault.create", "finer", vault), "weightDecimals", "0 to 6");
    } finally {
      a.call("overlay.drop", "models", false);
      a.call("publicGraph.drop", "models", false);
      a.call("vault.drop", "models");
    }
  }

  @Test
  void badOptionsNameTheCauseAndTheCure() {
    banks.load("a1-b1");

    assertRefused(
        () -> build(Map.of("ownerValues", Map.of("bank-bb", "X"))),
        "'bank-bb'",
        "Did you mean 'bank-b'?");
    assertRefused(
        () ->
            build(
                Map.of(
                    "ownerProperty", "key", "ownerValues", Map.of("bank-a", "a*", "bank-b", "?1"))),
        "'a1'",
        "both banks");
    assertRefused(
        () -> build(Map.of("transactionNodes", Map.of("label", "N", "from", "R"))),
        "needs to",
        "payee");
    assertRefused(
        () -> build(Map.of("relationshipFilter", Map.of("wieght", 1))), "no property 'wieght'");
    assertRefused(() -> build(Map.of("keyProperty", List.of())), "at least one property");
    assertRefused(() -> build(Map.of("weightDecimals", 13)), "0 to 12");
    assertRefused(
        () -> build(Map.of("timeProperty", "weight")), "time 'weight' is missing", "onBadData");
  }
}
