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
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/**
 * The demo's two real server processes, with the built jar in their plugins and authentication on.
 */
@Tag("long")
class ServersIT {
  @Nested
  class OnTheBundledNeo4j extends AfterTheCourse {
    @Override
    Installation installation() {
      return Installation.bundled(true);
    }
  }

  @Nested
  @EnabledIfSystemProperty(
      named = "current.jdk",
      matches = ".+",
      disabledReason = "It needs -Dcurrent.jdk=<a JDK 21 or later>.")
  class OnTheCurrentNeo4j extends AfterTheCourse {
    @Override
    Installation installation() {
      return new Installation(
          Path.of(System.getProperty("current.jdk")),
          Path.of("current-neo4j/target/server.classpath"),
          // Left on, it announces itself to the local network, and warns of both.
          "dbms.fleet_manager.enabled=false\nserver.fleet_discovery.enabled=false\nserver.http.x_forward.enabled=false\n",
          true);
    }
  }

  /** These tests share one pair of servers, with the indexes, overlays and vault of the course. */
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
  abstract static class AfterTheCourse {
    @AutoClose private TwoBanks banks;
    private Server a;
    private Server b;

    abstract Installation installation();

    @BeforeAll
    void startAndRunTheCourse() throws Exception {
      banks = new TwoBanks(installation());
      banks.start();
      a = banks.servers().get(0);
      b = banks.servers().get(1);
      Course.runOn(banks);
    }

    @Test
    @Order(Integer.MIN_VALUE) // Other tests may give cause for a warning.
    void theCourseLogsNoWarning() throws IOException {
      assertThat(
              a.logs()
                  .lines()
                  .filter(line -> line.matches("(?i).*(WARN|ERROR).*(blindhop|plugin).*")))
          .isEmpty();
      assertThat(Files.readAllLines(a.home().resolve("logs/neo4j.log")))
          .anyMatch(line -> line.contains("Started"))
          .noneMatch(line -> line.matches(".* (WARN|ERROR) .*"));
    }

    @Test
    void everyProcedureIsDescribedAndDocumented() throws IOException {
      StringBuilder docs = new StringBuilder();
      for (Path page : PrivateFiles.list(Path.of("docs"), Pattern.compile(".*\\.md"))) {
        docs.append(Files.readString(page));
      }
      assertThat(
              a.run("SHOW PROCEDURES YIELD name, description WHERE name STARTS WITH 'blindhop.'"))
          .hasSizeGreaterThan(30)
          .allSatisfy(
              row -> {
                assertThat((String) row.get("description")).matches("[A-Z].{25,}\\.");
                assertThat(docs.indexOf(row.get("name") + "("))
                    .as("%s in the docs", row)
                    .isNotNegative();
              });
    }

    @Test
    void aPictureTravelsOverHttp() throws Exception {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(a.browserAddress()).resolve("/db/neo4j/query/v2"))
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

    @Test
    void anOverlayIsItsUsersAlone() {
      a.run("CREATE USER second SET PASSWORD '" + Installation.PASSWORD + "' CHANGE NOT REQUIRED");
      String ask = "CALL blindhop.overlay.distance('case-17', 'A-9001', 'C-1') YIELD distance";
      List<Map<String, Object>> before = a.run(ask);
      try (Driver second =
          GraphDatabase.driver(
              a.boltAddress(), AuthTokens.basic("second", Installation.PASSWORD))) {
        assertThat(second.executableQuery("CALL blindhop.overlay.list()").execute().records())
            .isEmpty();
        assertThatThrownBy(() -> second.executableQuery(ask).execute())
            .hasMessageContaining("You have no overlay");
        second
            .executableQuery(
                "CALL blindhop.overlay.attach('case-17', 'registry', {relationships: [['A-9001', 'C-1', 0.25]]})")
            .execute();
        assertThat(
                second.executableQuery(ask).execute().records().get(0).get("distance").asDouble())
            .isEqualTo(0.25);
      }
      assertThat(a.run(ask)).isEqualTo(before).isNotEqualTo(List.of(Map.of("distance", 0.25)));
    }

    @Test
    @Order(Integer.MAX_VALUE) // It changes the data.
    void acknowledgedWorkSurvivesKillingBoth() throws Exception {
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
      assertThat(a.run("CALL blindhop.overlay.portals('case-17') YIELD distance"))
          .containsExactly(Map.of("distance", 3.0));
    }
  }
}
