package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.blindhop.plugin.server.BlindhopSettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** Two instances of Neo4j's test harness, over Bolt. */
@Tag("long")
class HarnessIT {
  @TempDir Path directory;

  private Neo4j start(String name, String graph) {
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder(directory.resolve(name))
            .withDisabledServer()
            .withConfig(GraphDatabaseSettings.udc_enabled, false)
            .withConfig(BlindhopSettings.ORGANIZATION, name)
            .withConfig(BlindhopSettings.LISTEN_ADDRESS, new SocketAddress("127.0.0.1", 0))
            .withConfig(BlindhopSettings.PEERS_FILE, directory.resolve(name + ".json").toString())
            .withFixture(graph);
    Bank.PROCEDURES.forEach(builder::withProcedure);
    return builder.build();
  }

  private void pair(String name, Driver bank, Driver peer) throws IOException {
    Map<String, Object> identity = single(peer, "CALL blindhop.identity()");
    Files.writeString(
        directory.resolve(name + ".json"),
        "{\"%s\": {\"address\": \"%s\", \"fingerprint\": \"%s\", \"indexes\": [\"g\"]}}"
            .formatted(
                identity.get("organization"),
                identity.get("address"),
                identity.get("fingerprint")));
    single(
        bank,
        "CALL blindhop.index.build('g', {keyProperty: 'key', ownerProperty: 'bank', peer: '"
            + identity.get("organization")
            + "'})");
  }

  private static Map<String, Object> single(Driver driver, String cypher) {
    return driver.executableQuery(cypher).execute().records().get(0).asMap();
  }

  @Test
  void eitherBankGetsTheDistance() throws IOException {
    try (Neo4j x = start("x", "CREATE ({key: 1})-[:R]->({key: 2})-[:R]->({key: 3, bank: 'y'})");
        Neo4j y = start("y", "CREATE ({key: 2, bank: 'x'})-[:R]->({key: 3})-[:R]->({key: 4})");
        Driver toX = GraphDatabase.driver(x.boltURI());
        Driver toY = GraphDatabase.driver(y.boltURI())) {
      pair("x", toX, toY);
      pair("y", toY, toX);

      assertThat(single(toX, "CALL blindhop.distance('g', 1, {remote: 4})"))
          .containsEntry("distance", 3.0);
      assertThat(single(toY, "CALL blindhop.distance('g', 4, {remote: 1}, {maxDistance: 2})"))
          .containsEntry("distance", null);
    }
  }
}
