package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.plugin.data.InlineGraph;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.exceptions.KernelException;

/** Overlays on a server of their own, which can restart or be short of heap. */
class StoredOverlaysIT {
  @TempDir Path directory;

  private static Map<String, Object> linking(String key, double weight) {
    return Map.of("relationships", List.of(List.of("x", key, weight)));
  }

  private List<Path> files() throws IOException {
    return PrivateFiles.list(
        directory.resolve("data/blindhop/overlays/neo4j"), Pattern.compile(".*"));
  }

  /** The file that an attach adds. */
  private Path attach(Bank bank, String name) throws IOException {
    List<Path> before = files();
    bank.call("overlay.attach", name, "registry", linking("c1", 1));
    return files().stream().filter(file -> !before.contains(file)).findFirst().orElseThrow();
  }

  private static void flip(Path file, int place) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[Math.floorMod(place, bytes.length)] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void anOverlayIsThereAfterARestartForItsUserAlone() throws IOException, KernelException {
    try (Bank bank = new Bank("unused", directory)) {
      bank.settings.clear();
      bank.start()
          .run(
              """
              CREATE (:Company {id: 'c1'})-[:OWNS]->(:Company {id: 'c2'})-[:OWNS]->(:Company {id: 'c3'}),
                (:Lead {id: 'c3'})-[:SAW]->(:Lead:Suspect {id: 's', risk: 2})""");
      bank.call(
          "publicGraph.build", "registry", Map.of("nodeLabels", "Company", "keyProperty", "id"));
      bank.call(
          "overlay.attach",
          "../case",
          "registry",
          Map.of(
              "relationships",
              List.of(List.of("x", "y", 2.5), List.of("y", "x", 4), List.of("x", "c1", 0.1234567)),
              "keywords",
              Map.of("y", "mule")));
      bank.call(
          "overlay.attach",
          "leads",
          "registry",
          Map.of("nodeLabels", "Lead", "keyProperty", "id", "nodeWeightProperty", "risk"));
      assertThat(attach(bank, "dropped"))
          .satisfies(
              file -> {
                assertThat(Files.getPosixFilePermissions(file))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
                bank.call("overlay.drop", "dropped");
                assertThat(file).doesNotExist();
              });
      attach(bank, "again");
      List<Map<String, Object>> listed = bank.call("overlay.list");
      Path noSummary = attach(bank, "lost");
      Path noGraph = attach(bank, "torn");
      CatalogsProcedure.catalogsOf(bank)
          .overlays()
          .attach(
              new Caller("other", "neo4j", "theirs", Cancellation.NEVER),
              "registry",
              InlineGraph.of(List.of(List.of("z", "c1")), Map.of(), Map.of()),
              false);
      bank.service.shutdown();
      flip(noSummary, 20);
      flip(noGraph, -6);

      bank.start();

      WithBanks.assertRefused(
          () -> bank.call("overlay.portals", "torn"),
          "'torn'",
          "checksum",
          "Attach the overlay again");
      bank.call("overlay.drop", "torn");
      assertThat(bank.call("overlay.list")).isEqualTo(listed);
      assertThat(bank.log()).contains(noSummary.getFileName() + " is not used");
      assertThat(CatalogsProcedure.catalogsOf(bank).overlays().list("other")).hasSize(1);
      WithBanks.assertRefused(() -> bank.call("overlay.portals", "theirs"), "You have no overlay");
      assertThat(bank.row("overlay.nearest", "../case", "c3", "mule"))
          .containsEntry("distance", 4.623457);
      assertThat(bank.row("overlay.densest", "../case", Map.of("metric", "DW")))
          .containsEntry("density", 3.25);
      assertThat(bank.row("overlay.densest", "leads", Map.of("metric", "FD")))
          .containsEntry("density", 2.0);
      assertThat(
              bank.run(
                  "CALL blindhop.overlay.nearest('leads', 'c1', 'suspect') YIELD node RETURN node.risk AS risk"))
          .containsExactly(Map.of("risk", 2L));

      WithBanks.assertRefused(
          () -> bank.call("overlay.attach", "again", "registry", linking("c2", -1)), "at least 0");
      assertThat(bank.row("overlay.distance", "again", "x", "c2")).containsEntry("distance", 2.0);
      bank.call("overlay.attach", "again", "registry", linking("c2", 7));
      assertThat(bank.row("overlay.distance", "again", "x", "c2")).containsEntry("distance", 7.0);
      WithBanks.assertRefused(
          () -> bank.call("overlay.attach", "again", "registry", linking("c2", 8)),
          "replace: true");
    }
  }

  @Test
  @Tag("long")
  void aGraphWhoseLabelsDoNotFitSaysThatItEstimates() {
    try (Bank bank = new Bank("unused", directory)) {
      bank.settings.clear();
      bank.settings.put("server.blindhop.index_memory", "2m");
      bank.start()
          .run(
              """
              UNWIND range(0, 899) AS i CREATE (n:Junction {id: i}) WITH collect(n) AS all
              UNWIND range(0, 899) AS i UNWIND [1, 30] AS step
              WITH all[i] AS u, all[(i + step) % 900] AS v CREATE (u)-[:ROAD]->(v)""");

      Map<String, Object> built =
          bank.row("publicGraph.build", "roads", Map.of("keyProperty", "id", "sketchSize", 1));
      bank.call("overlay.attach", "case", "roads", linking("0", 1));

      assertThat(built).containsEntry("exactLabels", false);
      assertThat(built.get("warnings").toString()).contains("index_memory");
      assertThat(
              bank.row("overlay.distance", "case", "x", 465, Map.of("approximate", true))
                  .get("warnings")
                  .toString())
          .contains("estimate");
      assertThat(
              bank.run(
                  """
                  UNWIND range(0, 897) AS i
                  CALL blindhop.overlay.distance('case', i, i + 2, {approximate: true, maxDistance: 2}) YIELD distance
                  RETURN DISTINCT distance"""))
          .containsExactly(Map.of("distance", 2.0));
    }
  }
}
