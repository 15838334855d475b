package org.blindhop.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.examples.Installation;
import org.blindhop.examples.Server;
import org.blindhop.examples.TwoBanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/**
 * The demo's two real server processes, with the built jar in their plugins and authentication on.
 */
class ServersIT {
  @Test
  void onTheBundledNeo4j() throws Exception {
    check(Installation.bundled(true));
  }

  @Test
  @EnabledIfSystemProperty(
      named = "current.jdk",
      matches = ".+",
      disabledReason = "It needs -Dcurrent.jdk=<a JDK 21 or later>.")
  void onTheCurrentNeo4j() throws Exception {
    check(
        new Installation(
            Path.of(System.getProperty("current.jdk")),
            Path.of("current-neo4j/target/server.classpath"),
            // Left on, it announces itself to the local network, and warns of both.
            "dbms.fleet_manager.enabled=false\nserver.fleet_discovery.enabled=false\nserver.http.x_forward.enabled=false\n",
            true));
  }

  private static void check(Installation installation) throws Exception {
    try (TwoBanks banks = new TwoBanks(installation)) {
      banks.start();
      Server a = banks.servers().get(0);
      Server b = banks.servers().get(1);
      Course.runOn(banks);
      assertThat(
              a.logs()
                  .lines()
                  .filter(line -> line.matches("(?i).*(WARN|ERROR).*(blindhop|plugin).*")))
          .isEmpty();
      assertThat(Files.readAllLines(a.home().resolve("logs/neo4j.log")))
          .anyMatch(line -> line.contains("Started"))
          .noneMatch(line -> line.matches(".* (WARN|ERROR) .*"));
      everyProcedureIsDescribedAndDocumented(a);
      aPictureTravelsOverHttp(a);
      anOverlayIsItsUsersAlone(a);
      acknowledgedWorkSurvivesKillingBoth(a, b);
    }
  }

  private static void everyProcedureIsDescribedAndDocumented(Server server) throws IOException {
    StringBuilder docs = new StringBuilder();
    for (Path page : PrivateFiles.list(Path.of("docs"), Pattern.compile(".*\\.md"))) {
      docs.append(Files.readString(page));
    }
    assertThat(
            server.run(
                "SHOW PROCEDURES YIELD name, description WHERE name STARTS WITH 'blindhop.'"))
        .hasSizeGreaterThan(30)
        .allSatisfy(
            row -> {
              assertThat((String) row.get("description")).matches("[A-Z].{25,}\\.");
              assertThat(docs.indexOf(row.get("name") + "("))
                  .as("%s in the docs", row)
                  .isNotNegative();
            });
  }

  private static void aPictureTravelsOverHttp(Server server) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.browserAddress()).resolve("/db/neo4j/query/v2"))
            .header("Content-Type", "application/json")
            .header(
                "Authorization",
                "Basic "
                    + Base64.getEncoder()
                        .encodeToString(("neo4j:" + Installation.PASSWORD).getBytes(UTF_8)))
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "{\"statement\": \"CALL blindhop.explain('payments', 'A-9001', {remoteSet: 'flagged'}, {maxDistance: 6})\"}"))
            .build();
    assertThat(
            HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
        .contains("RemoteSet", "bank-b", "DISTANCE 4");
  }

  private static void anOverlayIsItsUsersAlone(Server server) {
    server.run(
        "CREATE USER second SET PASSWORD '" + Installation.PASSWORD + "' CHANGE NOT REQUIRED");
    String ask = "CALL blindhop.overlay.distance('case-17', 'A-9001', 'C-1') YIELD distance";
    List<Map<String, Object>> before = server.run(ask);
    try (Driver second =
        GraphDatabase.driver(
            server.boltAddress(), AuthTokens.basic("second", Installation.PASSWORD))) {
      assertThat(second.executableQuery("CALL blindhop.overlay.list()").execute().records())
          .isEmpty();
      assertThatThrownBy(() -> second.executableQuery(ask).execute())
          .hasMessageContaining("You have no overlay");
      second
          .executableQuery(
              "CALL blindhop.overlay.attach('case-17', 'registry', {relationships: [['A-9001', 'C-1', 0.25]]})")
          .execute();
      assertThat(second.executableQuery(ask).execute().records().get(0).get("distance").asDouble())
          .isEqualTo(0.25);
    }
    assertThat(server.run(ask)).isEqualTo(before).isNotEqualTo(List.of(Map.of("distance", 0.25)));
  }

  private static void acknowledgedWorkSurvivesKillingBoth(Server a, Server b) throws Exception {
    String ask =
        "CALL blindhop.distance('payments', 'A-9001', {remoteSet: 'flagged'}, {maxDistance: 6}) YIELD distance";
    String update =
        "CALL blindhop.vault.addRelationship('archive', 'A-9001', 'late', 7, {updateId: 'last'}) YIELD applied";
    b.run("MATCH (n:Account {iban: 'B-9001'}) SET n:Flagged");
    assertThat(a.run(update)).containsExactly(Map.of("applied", true));
    b.kill();
    assertThatThrownBy(() -> a.run(ask)).hasMessageContaining("'bank-b'");
    a.kill();
    for (Server server : List.of(a, b)) {
      server.start();
    }
    for (Server server : List.of(a, b)) {
      server.awaitStarted();
    }
    assertThat(a.run(ask)).containsExactly(Map.of("distance", 2.0));
    assertThat(a.run(update)).containsExactly(Map.of("applied", false));
    assertThat(
            a.run("CALL blindhop.vault.shortestPath('archive', 'A-9001', 'late') YIELD distance"))
        .containsExactly(Map.of("distance", 7.0));
    assertThat(
            a.run(
                "CALL blindhop.overlay.attach('again', 'registry', {keywords: {`C-1`: 'seen'}}) YIELD portalCount"))
        .containsExactly(Map.of("portalCount", 1L));
  }
}
