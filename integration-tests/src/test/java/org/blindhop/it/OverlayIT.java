package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.catalog.Catalog;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.sketch.PublicIndex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

class OverlayIT extends WithBanks {
  private static final Map<String, Object> REGISTRY =
      Map.of(
          "nodeLabels",
          "Company",
          "relationshipTypes",
          "OWNS",
          "keyProperty",
          "id",
          "keywordProperty",
          "tags",
          "replace",
          true);

  /** The registry is a line from c1 to c6. */
  @BeforeEach
  void buildRegistry() {
    banks.load("a1-b1");
    a.run(
        """
        CREATE (:Company {id: 'c1'})-[:OWNS]->(:Company {id: 'c2', tags: 'Shell'})-[:OWNS]->(:Company {id: 'c3'})
          -[:OWNS]->(:Company {id: 'c4'})-[:OWNS]->(:Company {id: 'c5'})-[:OWNS]->(:Company {id: 'c6', tags: ['pep', 'shell']})
        """);
    assertThat(a.row("publicGraph.build", "registry", REGISTRY))
        .containsEntry("nodeCount", 6L)
        .containsEntry("keywordCount", 2L);
    attach(List.of(List.of("c1", "x", 0.5), List.of("x", "c6")), Map.of("x", "mule"));
  }

  @AfterEach
  void drop() {
    a.call("overlay.drop", "case", false);
    a.call("publicGraph.drop", "registry", false);
  }

  private static Map<String, Object> attach(List<?> relationships, Map<String, Object> keywords) {
    return a.row(
        "overlay.attach",
        "case",
        "registry",
        Map.of("relationships", relationships, "keywords", keywords, "replace", true));
  }

  private static Object distance(Object source, Object target) {
    return a.row("overlay.distance", "case", source, target).get("distance");
  }

  @Test
  void everySearchSeesBothGraphsAndSaysWhetherItEstimates() {
    assertThat(a.row("overlay.list"))
        .containsEntry("portalCount", 2L)
        .containsEntry("publicGraph", "registry");
    assertThat(a.row("overlay.portals", "case")).containsEntry("distance", 1.5);
    assertThat(a.row("overlay.distance", "case", "c2", "c6"))
        .containsEntry("distance", 2.5)
        .containsEntry("approximate", false);
    assertThat(a.row("overlay.distance", "case", "c2", "c6", Map.of("approximate", true)))
        .containsEntry("distance", 2.5)
        .containsEntry("approximate", true);
    assertThat(a.call("overlay.nearest", "case", "x", "SHELL", Map.of("k", 99)))
        .extracting("key", "distance")
        .containsExactly(tuple("c6", 1.0), tuple("c2", 1.5));
    assertThat(a.row("overlay.rclique", "case", List.of("mule", "pep")))
        .containsEntry("matches", Map.of("mule", "x", "pep", "c6"))
        .containsEntry("weight", 1.0);
    assertThat(a.call("overlay.blinks", "case", List.of("shell", "pep")))
        .as("no match is private")
        .isEmpty();
    assertThat(
            a.row(
                "overlay.blinks",
                "case",
                List.of("shell", "pep"),
                Map.of("qualified", false, "k", 1)))
        .containsEntry("root", "c6")
        .containsEntry("weight", 0.0);
    assertThat(a.row("overlay.densest", "case", Map.of("metric", "dg")))
        .containsEntry("density", 1.0);
  }

  @Test
  void resultsCarryStoredNodesOrVirtualOnes() {
    try (Transaction tx = a.database().beginTx()) {
      Map<String, Object> row =
          tx.execute(
                  "MATCH (c:Company {id: 'c3'}) CALL blindhop.overlay.distance('case', c, 'x') YIELD sourceNode, targetNode RETURN sourceNode = c AS same, targetNode")
              .next();
      assertThat(row).containsEntry("same", true);
      assertThat(((Node) row.get("targetNode")).getAllProperties()).containsEntry("key", "x");
    }
  }

  @Test
  void anOverlayFromTheStoreTakesItsLabelsAsKeywords() {
    a.run("CREATE (:Lead {id: 'c4'})-[:SAW]->(:Lead:Suspect {id: 7})");
    a.call(
        "overlay.attach",
        "case",
        "registry",
        Map.of(
            "nodeLabels",
            "Lead",
            "relationshipTypes",
            "SAW",
            "keyProperty",
            "id",
            "replace",
            true));
    assertThat(a.row("overlay.nearest", "case", "c1", "suspect"))
        .containsEntry("key", "7")
        .containsEntry("distance", 4.0);
  }

  @Test
  void emptyCasesHaveTheNaturalAnswer() {
    assertThat(attach(List.of(List.of("x", "y")), Map.of())).containsEntry("portalCount", 0L);
    assertThat(a.call("overlay.portals", "case")).isEmpty();
    assertThat(distance("x", "c1")).isNull();
    assertThat(a.call("overlay.nearest", "case", "x", "unknown")).isEmpty();
    assertThat(a.call("overlay.blinks", "case", List.of("unknown", "pep"))).isEmpty();
    assertThat(a.call("overlay.rclique", "case", List.of())).isEmpty();
    attach(List.of(), Map.of());
    assertThat(distance("c1", "c6")).isEqualTo(5.0);
  }

  @Test
  void anOverlayFollowsThePublicGraphsCommits() {
    a.run("MATCH (u:Company {id: 'c2'}), (v:Company {id: 'c4'}) CREATE (u)-[:OWNS]->(v)");
    assertThat(distance("x", "c4")).isEqualTo(2.5);
    a.run("MATCH (c:Company {id: 'c1'}) SET c.tags = ['pep']");
    assertThat(a.row("overlay.nearest", "case", "x", "pep", Map.of("k", 1, "approximate", true)))
        .containsEntry("key", "c1");
    a.run("MATCH (c:Company {id: 'c2'}) DETACH DELETE c");
    assertThat(distance("x", "c4")).isEqualTo(3.0);
  }

  @Test
  void newNodesAndRelationshipsCostNoRebuild() throws KernelException {
    Catalog<PublicIndex> graphs = CatalogsProcedure.catalogsOf(a).publicGraphs();
    PeelingOrder built =
        graphs.open("registry", false, Cancellation.NEVER).peelings().order(Density.DG);

    a.run(
        "MATCH (u:Company {id: 'c3'}) CREATE (u)-[:OWNS]->(:Company {id: 'x', tags: 'new'})<-[:OWNS]-(u)");

    assertThat(a.row("overlay.nearest", "case", "c4", "new", Map.of("approximate", true)))
        .containsEntry("distance", 2.0)
        .containsEntry("warnings", List.of());
    assertThat(distance("c3", "c6")).isEqualTo(2.0);
    assertThat(a.row("overlay.list")).containsEntry("portalCount", 3L);
    assertThat(a.row("publicGraph.list")).containsEntry("exactLabels", true);
    assertThat(graphs.open("registry", false, Cancellation.NEVER).peelings().order(Density.DG))
        .isSameAs(built);
  }

  @Test
  void denseSetsCountEveryPaymentAndEachNodesWeight() {
    a.run(
        "MATCH (u:Company {id: 'c3'})-[r]->(v) SET r.weight = 20, u.risk = '4' CREATE (u)<-[:OWNS {weight: 30}]-(v)");
    Map<String, Object> weighted = new HashMap<>(REGISTRY);
    weighted.putAll(
        Map.of(
            "relationshipWeightProperty",
            "weight",
            "defaultWeight",
            1,
            "nodeWeightProperty",
            "risk"));
    a.call("publicGraph.build", "registry", weighted);
    attach(List.of(List.of("c3", "c4", 6), List.of("c4", "c3", 4)), Map.of());
    assertThat(densest("DW")).containsEntry("density", 30.0);
    assertThat(densest("FD")).containsEntry("keys", List.of("c3")).containsEntry("density", 4.0);

    a.run("MATCH ()-[r:OWNS {weight: 30}]->() SET r.weight = 10");
    assertThat(densest("DW")).containsEntry("density", 20.0);
    a.run("MATCH (c:Company {id: 'c5'}) SET c.risk = 5");
    assertThat(densest("FD")).containsEntry("keys", List.of("c5"));
    a.call(
        "overlay.attach",
        "case",
        "registry",
        Map.of("nodeWeights", Map.of("c1", 7), "replace", true));
    assertThat(densest("FD")).containsEntry("keys", List.of("c1")).containsEntry("density", 7.0);

    a.run("MATCH (c:Company {id: 'c5'}) SET c.risk = 'high'");
    assertRefused(() -> densest("FD"), "'risk'", "'c5'", "not a number");
  }

  private static Map<String, Object> densest(String metric) {
    return a.row("overlay.densest", "case", Map.of("metric", metric));
  }

  @Test
  void aNodeStandsForItsKey() {
    a.run("CREATE (:Lead {id: 'tip', key: 'c1'})");
    String attach =
        "MATCH (c:Company {id: 'c2'}), (l:Lead) CALL blindhop.overlay.attach('case', 'registry', {replace: true, %s}) YIELD portalCount ";

    assertThat(
            a.run(
                attach.formatted(
                        "relationships: [[l, c, 2]], keywords: [[l, ['lead']]], nodeWeights: [[l, 3]]")
                    + """
                    CALL blindhop.overlay.distance('case', l, 'c3') YIELD source, distance, sourceNode
                    RETURN portalCount, source, distance, sourceNode = l AS same"""))
        .containsExactly(Map.of("portalCount", 1L, "source", "tip", "distance", 3.0, "same", true));
    assertThat(a.row("overlay.nearest", "case", "c1", "lead")).containsEntry("key", "tip");
    assertThat(densest("FD")).containsEntry("keys", List.of("tip"));

    a.run("MATCH (l:Lead) REMOVE l.id");
    assertRefused(
        () -> a.run(attach.formatted("relationships: [[l, c]]") + "RETURN 1"),
        "no usable key",
        "'id'");
    assertThat(
            a.run(
                """
                CALL blindhop.overlay.nearest('case', 'c1', 'lead') YIELD node
                CALL blindhop.overlay.distance('case', node, 'c2') YIELD distance RETURN distance"""))
        .as("a virtual node too")
        .containsExactly(Map.of("distance", 2.0));
  }

  @Test
  void badInputIsNamedAndTheOverlayStays() {
    assertRefused(
        () -> a.call("overlay.attach", "case", "registry", Map.of("nodeWeights", Map.of("x", -1))),
        "nodeWeights",
        "'x'",
        "at least 0");
    assertRefused(
        () -> a.call("overlay.attach", "case", "registry", Map.of("keywords", List.of("x"))),
        "must be a pair");
    assertRefused(() -> attach(List.of(List.of("x")), Map.of()), "[source, target]");
    assertRefused(() -> attach(List.of(List.of("x", "y", -1)), Map.of()), "at least 0", "'x'");
    assertRefused(
        () -> a.call("overlay.attach", "case", "registry", Map.of("relationships", List.of())),
        "replace: true");
    assertRefused(
        () -> a.call("overlay.attach", "other", "registy", Map.of()), "Did you mean 'registry'?");
    assertRefused(() -> distance("x", "nobody"), "'nobody'");
    assertRefused(() -> a.call("overlay.densest", "case", Map.of("metric", "XY")), "'DG'");
    assertRefused(() -> a.call("overlay.nearest", "case", "x", "pep", Map.of("k", 0)), "k must be");
    a.run("UNWIND range(1, 1025) AS i CREATE (:Company {id: i})");
    assertRefused(
        () ->
            attach(
                IntStream.rangeClosed(1, 1025).mapToObj(i -> List.of("x", i)).toList(), Map.of()),
        "1025 portals",
        "1024");
    assertThat(distance("c1", "c6")).isEqualTo(1.5);
  }

  @Test
  void anOverlayWhoseKeysFollowAnotherRuleThanItsPublicGraphsIsRefused() {
    Map<String, Object> normalizing = new HashMap<>(REGISTRY);
    normalizing.put("normalizeKeys", true);
    a.call("publicGraph.build", "registry", normalizing);

    assertRefused(() -> distance("x", "c3"), "differ in normalizeKeys", "Attach it again");
    attach(List.of(List.of("c 1", "x")), Map.of());
    assertThat(distance("x", "c3")).isEqualTo(3.0);
  }
}
