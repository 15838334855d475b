package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InputIT extends WithBanks {
  private static void build(String key, Object value) {
    a.call("index.build", "g", banks.config(a, Collections.singletonMap(key, value)));
  }

  @Test
  void countsWhatItRead() {
    banks.load("a1-a2:1.0000004 a2-a1:3 a2-a2:oops a2-b1:1 a2-b2:1");
    a.run("MATCH (u {key: 'b1'}), (v {key: 'b2'}) CREATE (u)-[:R]->(v) SET v.bank = ' BANK-B '");

    assertThat(
            a.row(
                "index.build",
                "g",
                banks.config(a, Map.of("relationshipWeightProperty", "weight"))))
        .containsEntry("nodeCount", 4L)
        .containsEntry("relationshipCount", 3L)
        .containsEntry("boundaryNodeCount", 1L)
        .containsEntry("cutRelationshipCount", 2L)
        .containsEntry("roundedWeightCount", 1L);
    assertThat(a.row("index.list"))
        .containsEntry("name", "g")
        .containsEntry("status", "ONLINE")
        .containsEntry("peer", "bank-b");
  }

  @Test
  void theLightestOfParallelRelationshipsOfAnyTypeCounts() {
    banks.load("a1-a2:9 a2-b1:9");
    for (Bank bank : banks.both()) {
      bank.run("MATCH (u)-[:R]->(v) CREATE (v)-[:OTHER {weight: 2}]->(u)");
    }

    assertThat(banks.buildWeighted().distance("a1", remote("b1"))).isEqualTo(4.0);
    assertThat(
            banks
                .build(
                    Map.of(
                        "relationshipWeightProperty", "weight", "relationshipTypes", List.of("R")))
                .distance("a1", remote("b1")))
        .isEqualTo(18.0);
  }

  @Test
  void keysMayBeIntegersOnOneSideAndTextOnTheOther() {
    long big = (1L << 62) + 1;
    banks.load("a1-b1 b1-b2 b2-b3");
    a.run("MATCH (n {key: 'b1'}) SET n.key = $0", big);
    b.run(
        "MATCH (n {key: 'b1'}), (m {key: 'b3'}) SET n.key = $0, m.key = $1",
        Long.toString(big),
        big + 1);
    banks.build();

    assertThat(banks.distance("a1", remote(Long.toString(big + 1)))).isEqualTo(3.0);
    assertRefused(() -> banks.distance("a1", remote((double) big)), "float", "integer or text");
  }

  @Test
  void badDataIsNamedAndTheOldIndexStays() {
    banks.load("a1-a2 a2-b1:1").build();

    assertRefused(
        () -> build("relationshipWeightProperty", "weight"),
        "'weight'",
        "'a1'",
        "'a2'",
        "defaultWeight");
    a.run("MATCH ({key: 'a1'})-[r]->() SET r.weight = 0.0 / 0.0");
    assertRefused(() -> build("relationshipWeightProperty", "weight"), "'a1'", "NaN");
    assertThat(banks.distance("a1", remote("b1"))).isEqualTo(2.0);

    a.run("CREATE (:N {key: ' A 1'})");
    assertRefused(() -> build("normalizeKeys", true), "Two nodes", "'A1'", "'key'");
    Object id = a.run("CREATE (n:N) RETURN elementId(n) AS id").get(0).get("id");
    assertRefused(() -> build("normalizeKeys", false), "'key'", id.toString(), "is missing");
  }

  @Test
  void badConfigNamesTheCauseAndTheCure() {
    banks.load("a1-b1").build();

    assertRefused(() -> build("nodeLabel", "N"), "'nodeLabel'", "Did you mean 'nodeLabels'?");
    assertRefused(() -> build("nodeLabels", "Flaged"), "no label 'Flaged'", "'Flagged'");
    assertRefused(
        () -> build("relationshipTypes", List.of("R", "NONE")), "no relationship type 'NONE'");
    assertRefused(() -> build("ownerProperty", "bnk"), "no property 'bnk'", "'bank'");
    assertRefused(() -> build("ownerProperty", null), "peer and ownerProperty go together");
    assertRefused(() -> build("keyProperty", null), "needs keyProperty");
    assertRefused(() -> build("peer", "Bank-A"), "is this one");
    assertRefused(() -> build("orientation", "directed"), "orientation", "UNDIRECTED");
    assertRefused(() -> build("defaultWeight", 1), "needs relationshipWeightProperty");
    assertRefused(() -> build("replace", "yes"), "true or false", "'yes'");
    assertRefused(() -> build("replace", false), "already exists", "replace: true");
    assertRefused(() -> a.call("index.drop", "h"), "no index named 'h'", "'g'");
    assertThat(a.call("index.drop", "h", false)).isEmpty();
  }

  @Test
  void badQueriesNameTheCauseAndTheNextOneWorks() {
    banks.load("a1-b1").build();
    a.run("CREATE (:N {key: 'b7', bank: 'bank-b'}), (:Other {key: 'a1'})");
    Object b1 = remote("b1");

    assertRefused(() -> a.call("distance", "h", "a1", b1), "no index named 'h'");
    assertRefused(() -> banks.distance("a1", "nobody"), "'nobody'", "{remote: 'nobody'}");
    assertRefused(() -> banks.distance("a1", "b7"), "is the peer's", "{remote: 'b7'}");
    assertRefused(() -> banks.distance(null, b1), "null", "missing");
    assertRefused(() -> banks.distance(b1, b1), "not both");
    assertRefused(() -> banks.distance("a1", Map.of("remot", "b1")), "Did you mean 'remote'?");
    assertRefused(
        () -> banks.distance(Map.of("set", "flaged"), b1), "no set 'flaged'", "'flagged'");
    assertRefused(
        () ->
            a.run(
                "MATCH (n:Other) CALL blindhop.distance('g', n, 'a1') YIELD distance RETURN distance"),
        "none of the labels");
    assertRefused(() -> banks.distance("a1", b1, Map.of("maxDistance", -1)), "at least 0", "-1");
    assertRefused(
        () -> banks.distance("a1", b1, Map.of("maxDistance", "6")), "must be a number", "'6'");
    assertRefused(
        () -> banks.distance("a1", b1, Map.of("stop", "converge")), "Did you mean 'converged'?");
    assertRefused(() -> banks.distance("a1", b1, Map.of("epsilon", 0)), "epsilon");
    assertRefused(
        () ->
            a.call("distances", "g", Collections.nCopies(101, "a1"), Collections.nCopies(100, b1)),
        "limit of 10000 pairs");
    assertThat(banks.distance("a1", b1)).isEqualTo(1.0);
  }

  @Test
  void namesAreOnlyText() throws IOException {
    String name = "../../x\n`'%s";
    banks.load("a1-b1");
    a.run("MATCH (n) SET n:`) DETACH DELETE n //`");

    assertThat(
            a.row(
                "index.build",
                name,
                Map.of("keyProperty", "key", "nodeLabels", ") DETACH DELETE n //")))
        .containsEntry("nodeCount", 2L);

    try (Stream<Path> files = Files.list(a.home.resolve("data/blindhop/indexes/neo4j"))) {
      assertThat(files)
          .hasSize(2)
          .allMatch(file -> file.getFileName().toString().matches("[0-9a-f]+\\.\\w+"));
    }
    assertThat(a.row("index.drop", name)).containsEntry("name", name);
  }

  @Test
  void estimatesWithoutBuilding() {
    banks.load("a1-a2 a2-b1");

    assertThat(a.row("index.estimate", banks.config(a, Map.of())))
        .containsEntry("nodeCount", 3L)
        .containsEntry("relationshipCount", 2L)
        .containsEntry("fits", true);
    assertThat(a.call("index.list")).isEmpty();
  }
}
