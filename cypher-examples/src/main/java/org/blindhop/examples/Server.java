package org.blindhop.examples;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * A real Neo4j server process on loopback, with the built jar. It needs the project's root as
 * working directory.
 */
public final class Server implements AutoCloseable {
  private static final Path JAR = Path.of("plugin/target/blindhop.jar");

  private static final Path OWN_CLASSES = Path.of("cypher-examples/target/classes");
  private static final Duration START_LIMIT = Duration.ofMinutes(3);
  private static final int STOP_SECONDS = 30;

  private final String name;
  private final Installation installation;
  private final Path home;
  private final int httpPort;
  private final int boltPort;
  private final Driver driver;
  private @Nullable Process process;
  private boolean hasPassword;

  /**
   * Takes Neo4j's usual ports plus {@code portOffset} where those are free, and any others where
   * not.
   */
  public Server(String name, int portOffset, Installation installation) throws IOException {
    this.installation = installation;
    this.name = name;
    this.home = Files.createTempDirectory("blindhop-" + name + "-");
    this.httpPort = freePort(7474 + portOffset);
    this.boltPort = freePort(7687 + portOffset);
    for (String directory : List.of("conf", "plugins", "import")) {
      Files.createDirectory(home.resolve(directory));
    }
    Files.copy(JAR, home.resolve("plugins/blindhop.jar"));
    Files.writeString(
        home.resolve("conf/neo4j.conf"),
        """
        server.default_listen_address=127.0.0.1
        server.default_advertised_address=127.0.0.1
        server.http.enabled=true
        server.http.listen_address=:%1$d
        server.bolt.enabled=true
        server.bolt.listen_address=:%2$d
        server.bolt.advertised_address=:%2$d
        server.directories.import=import
        server.memory.pagecache.size=128m
        db.tx_log.preallocate=false
        dbms.security.auth_enabled=%5$b
        dbms.usage_report.enabled=false
        client.allow_telemetry=false
        server.blindhop.organization=%3$s
        server.blindhop.listen_address=127.0.0.1:%4$d
        """
                .formatted(
                    httpPort,
                    boltPort,
                    name,
                    freePort(7801 + portOffset),
                    installation.authenticated())
            + installation.settings());
    this.driver = driver(Installation.PASSWORD);
  }

  private Driver driver(String password) {
    return GraphDatabase.driver(
        boltAddress(),
        AuthTokens.basic("neo4j", password),
        Config.builder().withLogging(Logging.none()).build());
  }

  private static int freePort(int preferred) throws IOException {
    try (ServerSocket probe = new ServerSocket(preferred, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (BindException taken) {
      return freePort(0);
    }
  }

  /** Returns at once, so that servers can start side by side. */
  public synchronized void start() throws IOException {
    String classPath =
        String.join(
            File.pathSeparator,
            "plugins" + File.separator + "*",
            Files.readString(installation.libraries()).strip(),
            OWN_CLASSES.toAbsolutePath().toString());
    ProcessBuilder builder =
        new ProcessBuilder(
                installation.javaHome().resolve("bin/java").toString(),
                "-Xmx1g",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                ServerMain.class.getName(),
                "--home-dir=" + home,
                "--config-dir=" + home.resolve("conf"))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(home.resolve("console.log").toFile()));
    builder.environment().put("CLASSPATH", classPath);
    // The user may have a Neo4j of their own, whose peers file must stay out of this.
    builder.environment().remove("NEO4J_CONF");
    process = builder.start();
  }

  public void awaitStarted() throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(START_LIMIT);
    while (process != null && process.isAlive() && Instant.now().isBefore(deadline)) {
      try {
        if (installation.authenticated() && !hasPassword) {
          setPassword();
        }
        run("RETURN 1");
        return;
      } catch (Neo4jException notYet) {
        Thread.sleep(200);
      }
    }
    throw new IOException(name + " did not start:\n" + logs());
  }

  private void setPassword() {
    try (Driver first = driver("neo4j");
        Session session = first.session(SessionConfig.forDatabase("system"))) {
      session
          .run(
              "ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $new",
              Map.of("new", Installation.PASSWORD))
          .consume();
      hasPassword = true;
    }
  }

  public List<Map<String, Object>> run(String cypher) {
    return run(cypher, Map.of());
  }

  public List<Map<String, Object>> run(String cypher, Map<String, Object> parameters) {
    try (Session session = driver.session()) {
      return session.run(cypher, parameters).list(row -> row.asMap());
    }
  }

  /**
   * Writes a peers file that lets the other server query some indexes and the set "flagged", and
   * keep vaults here.
   */
  public void trust(Server peer, List<String> indexes) throws IOException {
    Map<String, Object> identity = peer.run("CALL blindhop.identity()").get(0);
    Files.writeString(
        home.resolve("conf/blindhop-peers.json"),
        """
        {
          "%s": {
            "address": "%s",
            "fingerprint": "%s",
            "indexes": ["%s"],
            "sets": ["flagged"],
            "hiddenKeys": true,
            "vaults": ["host"]
          }
        }
        """
            .formatted(
                peer.name,
                identity.get("address"),
                identity.get("fingerprint"),
                String.join("\", \"", indexes)));
  }

  public String logs() throws IOException {
    StringBuilder text = new StringBuilder();
    for (String file : List.of("console.log", "logs/neo4j.log", "logs/debug.log")) {
      text.append(Files.exists(home.resolve(file)) ? Files.readString(home.resolve(file)) : "");
    }
    return text.toString();
  }

  public String name() {
    return name;
  }

  public Path home() {
    return home;
  }

  public String browserAddress() {
    return "http://127.0.0.1:" + httpPort + "/browser/";
  }

  public String boltAddress() {
    return "bolt://127.0.0.1:" + boltPort;
  }

  /** As {@code kill -9} would. */
  public synchronized void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().orTimeout(STOP_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  /** Ends the process and deletes its files, so there is nothing to shut down cleanly for. */
  @Override
  public synchronized void close() throws IOException {
    kill();
    driver.close();
    if (Files.exists(home)) {
      try (Stream<Path> files = Files.walk(home)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
