package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.blindhop.examples.ServerMain;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * A server process with host names of its own, whose configuration folder is outside its home and
 * is given only as an argument, as a Windows service's is.
 */
@Tag("long")
class HostIT extends WithBanks {
  @TempDir static Path directory;
  private static Path configuration;
  private static Process server;
  private static Driver driver;

  @BeforeAll
  static void start() throws IOException {
    Path home = directory.resolve("home");
    Files.copy(
        Path.of("plugin/target/blindhop.jar"),
        Files.createDirectories(home.resolve("plugins")).resolve("blindhop.jar"));
    configuration = Files.createDirectory(directory.resolve("Program Data - Neo4j"));
    int boltPort = freePort();
    Files.writeString(
        configuration.resolve("neo4j.conf"),
        """
        server.bolt.enabled=true
        server.bolt.listen_address=127.0.0.1:%d
        server.http.enabled=false
        server.memory.pagecache.size=64m
        db.tx_log.preallocate=false
        dbms.security.auth_enabled=false
        dbms.usage_report.enabled=false
        server.blindhop.organization=bank-c
        """
            .formatted(boltPort));
    Path hosts =
        Files.writeString(
            directory.resolve("hosts"),
            "127.0.0.1 localhost\n127.0.0.2 bank-b.test\n127.0.0.1 bank-b.test\n");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx512m",
                "-Djdk.net.hosts.file=" + hosts,
                ServerMain.class.getName(),
                "--config-dir=" + configuration,
                "--home-dir=" + home)
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("console.log").toFile());
    builder
        .environment()
        .put(
            "CLASSPATH",
            String.join(
                File.pathSeparator,
                home.resolve("plugins/blindhop.jar").toString(),
                Files.readString(Path.of("cypher-examples/target/server.classpath")).strip(),
                "cypher-examples/target/classes"));
    builder.environment().remove("NEO4J_CONF");
    server = builder.start();
    driver =
        GraphDatabase.driver(
            "bolt://127.0.0.1:" + boltPort, Config.builder().withLogging(Logging.none()).build());
    Waits.until(Duration.ofMinutes(3), Cancellation.NEVER, () -> !server.isAlive() || answers());
    assertThat(answers()).as(Files.readString(directory.resolve("console.log"))).isTrue();
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }

  private static boolean answers() {
    try {
      return !row("CALL blindhop.identity()").isEmpty();
    } catch (Neo4jException notYet) {
      return false;
    }
  }

  private static Map<String, Object> row(String cypher) {
    try (Session session = driver.session()) {
      return session.run(cypher).single().asMap();
    }
  }

  @AfterAll
  static void stop() throws InterruptedException {
    driver.close();
    server.destroyForcibly().waitFor();
  }

  private static void pairWithBankBAt(String host) throws IOException {
    Files.writeString(
        configuration.resolve(PeersFile.NAME),
        "{" + b.entry(b.port(), Banks.RULES).replace("127.0.0.1", host) + "}");
    b.writePeers(
        "{\"bank-c\": {\"fingerprint\": \"%s\"}}"
            .formatted(row("CALL blindhop.identity()").get("fingerprint")));
  }

  @Test
  void thePeersFileIsBesideNeo4jConf() throws IOException {
    pairWithBankBAt("127.0.0.1");

    assertThat(row("CALL blindhop.peer.list()")).containsEntry("name", "bank-b");
  }

  @Test
  void aPeerIsReachedAtTheSecondAddressOfItsHostName() throws IOException {
    pairWithBankBAt("bank-b.test");

    assertThat(row("CALL blindhop.peer.check('bank-b')"))
        .containsEntry("problem", null)
        .containsEntry("trusted", true);
  }
}
