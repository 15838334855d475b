package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.plugin.procedures.AuditProcedures;
import org.blindhop.plugin.procedures.DistanceProcedures;
import org.blindhop.plugin.procedures.IndexProcedures;
import org.blindhop.plugin.procedures.InstanceProcedures;
import org.blindhop.plugin.procedures.OverlayProcedures;
import org.blindhop.plugin.procedures.OverlaySearchProcedures;
import org.blindhop.plugin.procedures.PeerProcedures;
import org.blindhop.plugin.procedures.PublicGraphProcedures;
import org.blindhop.plugin.procedures.VaultProcedures;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * A real, embedded Neo4j with the built jar. It can be stopped and started again on the same files.
 */
final class Bank implements AutoCloseable {
  static final List<Class<?>> PROCEDURES =
      List.of(
          DistanceProcedures.class,
          IndexProcedures.class,
          InstanceProcedures.class,
          PeerProcedures.class,
          AuditProcedures.class,
          PublicGraphProcedures.class,
          OverlayProcedures.class,
          OverlaySearchProcedures.class,
          VaultProcedures.class);

  final String name;
  final Path home;
  final Map<String, String> settings = new HashMap<>();
  DatabaseManagementService service;

  Bank(String name, Path home) {
    this.name = name;
    this.home = home;
    settings.put("server.blindhop.organization", name);
    settings.put("server.blindhop.listen_address", "127.0.0.1:0");
  }

  private static final class Builder extends DatabaseManagementServiceBuilderImplementation {
    Builder(Path home, ExtensionFactory<?>... more) {
      super(home);
      extensions.addAll(List.of(more));
    }
  }

  Bank start(ExtensionFactory<?>... extensions) {
    service =
        new Builder(home, extensions)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(GraphDatabaseSettings.pagecache_memory, 64L << 20)
            .loadPropertiesFromFile(
                write(
                    "neo4j.conf",
                    settings.entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\n"))))
            .build();
    try {
      for (Class<?> procedures : PROCEDURES) {
        dependency(GlobalProcedures.class).registerProcedure(procedures);
      }
    } catch (KernelException e) {
      throw new IllegalStateException(e);
    }
    return this;
  }

  GraphDatabaseService database() {
    return service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  <T> T dependency(Class<T> type) {
    return ((GraphDatabaseAPI) database()).getDependencyResolver().resolveDependency(type);
  }

  /** Arguments are $0, $1 and so on. */
  List<Map<String, Object>> run(String cypher, Object... arguments) {
    Map<String, Object> parameters = new HashMap<>();
    IntStream.range(0, arguments.length)
        .forEach(i -> parameters.put(Integer.toString(i), arguments[i]));
    return database()
        .executeTransactionally(cypher, parameters, result -> result.stream().toList());
  }

  List<Map<String, Object>> call(String procedure, Object... arguments) {
    return run(
        IntStream.range(0, arguments.length)
            .mapToObj(i -> "$" + i)
            .collect(Collectors.joining(", ", "CALL blindhop." + procedure + "(", ")")),
        arguments);
  }

  Map<String, Object> row(String procedure, Object... arguments) {
    List<Map<String, Object>> rows = call(procedure, arguments);
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  int port() {
    return Address.parse((String) row("identity").get("address")).orElseThrow().port();
  }

  /**
   * {@code rules} is JSON for the keys of the peer's entry, but for its address and fingerprint.
   */
  void trust(Bank peer, int port, String rules) {
    writePeers("{" + peer.entry(port, rules) + "}");
  }

  /** This bank's entry in another's peers file. */
  String entry(int port, String rules) {
    return "\"%s\": {\"address\": \"127.0.0.1:%d\", \"fingerprint\": \"%s\", %s}"
        .formatted(name, port, row("identity").get("fingerprint"), rules);
  }

  void writePeers(String json) {
    write(PeersFile.NAME, json);
  }

  private Path write(String file, String text) {
    try {
      return Files.writeString(Files.createDirectories(home.resolve("conf")).resolve(file), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String log() throws IOException {
    return Files.readString(home.resolve("logs/debug.log"));
  }

  @Override
  public void close() {
    service.shutdown();
  }
}
