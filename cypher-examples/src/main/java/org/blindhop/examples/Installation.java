package org.blindhop.examples;

import java.nio.file.Path;

/**
 * What a server runs on.
 *
 * @param libraries a file that holds the class path of one Neo4j release
 * @param settings lines for neo4j.conf that only that release knows
 * @param authenticated clients must log in, with {@link #PASSWORD}
 */
public record Installation(Path javaHome, Path libraries, String settings, boolean authenticated) {
  /** The servers are on loopback, and are deleted when they stop. */
  public static final String PASSWORD = "blindhop-demo";

  /** The Neo4j that the project is built against, on this Java. */
  public static Installation bundled(boolean authenticated) {
    return new Installation(
        Path.of(System.getProperty("java.home")),
        Path.of("cypher-examples/target/server.classpath"),
        "",
        authenticated);
  }
}
