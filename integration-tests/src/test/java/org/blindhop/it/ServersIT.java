package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.blindhop.examples.Example;
import org.blindhop.examples.Server;
import org.blindhop.examples.TwoBanks;
import org.junit.jupiter.api.Test;

/** The demo's two real server processes, with the built jar in their plugins. */
class ServersIT {
  @Test
  void runEveryExampleStartWithoutAWarningAndSurviveAKill() throws Exception {
    try (TwoBanks banks = new TwoBanks()) {
      banks.start();
      Server a = banks.servers().get(0);
      Server b = banks.servers().get(1);

      int checked = 0;
      for (Path file : Example.files()) {
        for (Example example : Example.read(file)) {
          for (Server server : banks.servers().stream().filter(example::runsOn).toList()) {
            List<Map<String, Object>> rows = server.run(example.cypher());
            example
                .returns()
                .forEach(
                    (column, value) ->
                        assertThat(String.valueOf(rows.get(0).get(column)))
                            .as(example.cypher())
                            .isEqualTo(value));
            checked += example.returns().size();
          }
        }
      }
      assertThat(checked).isGreaterThan(5);
      assertThat(a.logs().lines())
          .noneMatch(line -> line.matches("(?i).*(WARN|ERROR).*(blindhop|plugin jar).*"));
      assertThat(
              a.run(
                  "SHOW PROCEDURES YIELD name, description WHERE name STARTS WITH 'blindhop.' RETURN description"))
          .isNotEmpty()
          .allSatisfy(row -> assertThat((String) row.get("description")).endsWith("."));
      HttpRequest browser = HttpRequest.newBuilder(URI.create(a.browserAddress())).build();
      assertThat(
              HttpClient.newHttpClient().send(browser, HttpResponse.BodyHandlers.ofString()).body())
          .contains("Neo4j Browser");

      b.run("MATCH (n:Account {iban: 'B-9001'}) SET n:Flagged");
      b.kill();
      String ask =
          "CALL blindhop.distance('payments', 'A-9001', {remoteSet: 'flagged'}, {maxDistance: 6}) YIELD distance";
      assertThatThrownBy(() -> a.run(ask)).hasMessageContaining("'bank-b'");
      b.start();
      b.awaitStarted();
      assertThat(a.run(ask)).containsExactly(Map.of("distance", 2.0));
    }
  }
}
