package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.bridge.support.Waits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

class RestartIT {
  @TempDir Path directory;

  private interface Downtime {
    void pass() throws IOException;
  }

  private static void restart(Banks banks, Downtime downtime) throws IOException {
    banks.b.close();
    downtime.pass();
    banks.b.start();
    banks.pair();
  }

  private static List<Path> indexFiles(Bank bank) throws IOException {
    return PrivateFiles.list(
        bank.home.resolve("data/blindhop/indexes/neo4j"), Pattern.compile(".*"));
  }

  @Test
  @Tag("long")
  void indexIdentityAndQuotaSurviveWhateverHappensToTheFiles() throws IOException {
    try (Banks banks = new Banks(directory)) {
      Bank b = banks.b;
      banks.load("a1-b1 b1-b2 b2-b3 b3-b9").build();
      Object fingerprint = b.row("identity").get("fingerprint");
      assertThat(banks.distance("a1", remote("b9"))).isEqualTo(4.0);
      assertThat(indexFiles(b))
          .hasSize(2)
          .allSatisfy(
              file ->
                  assertThat(Files.getPosixFilePermissions(file))
                      .isEqualTo(PosixFilePermissions.fromString("rw-------")));

      Path backup = directory.resolve("backup");
      List<String> store = List.of("data/databases/neo4j", "data/transactions/neo4j");
      restart(
          banks,
          () -> {
            assertThatThrownBy(() -> banks.distance("a1", remote("b9")))
                .hasMessageContainingAll("'bank-b'", "cannot be reached");
            for (String part : store) {
              FileUtils.copyDirectory(b.home.resolve(part), backup.resolve(part));
            }
          });
      assertThat(b.row("identity")).containsEntry("fingerprint", fingerprint);
      assertThat(banks.a.row("peer.check", "bank-b")).containsEntry("queriesLeft", 999_999L);
      assertThat(banks.distance("a1", remote("b9"))).isEqualTo(4.0);
      assertThat(banks.add("b1-b9").distance("a1", remote("b9")))
          .as("a loaded index follows commits")
          .isEqualTo(2.0);

      restart(
          banks,
          () -> {
            for (String part : store) {
              FileUtils.deleteDirectory(b.home.resolve(part));
              FileUtils.copyDirectory(backup.resolve(part), b.home.resolve(part));
            }
          });
      assertThat(banks.distance("a1", remote("b9")))
          .as("after a restore from backup")
          .isEqualTo(4.0);

      restart(
          banks,
          () -> {
            for (Path file : indexFiles(b)) {
              byte[] bytes = Files.readAllBytes(file);
              bytes[bytes.length - 9] ^= 1;
              Files.write(file, bytes);
            }
          });
      assertThat(banks.distance("a1", remote("b9")))
          .as("after damage to both files")
          .isEqualTo(4.0);
      assertThat(b.log()).contains("is not used, because");
      assertThat(b.row("audit.verify")).containsEntry("intact", true);
      assertThat(b.call("audit", Map.of("action", "distance"))).hasSize(5);

      // Community has no DROP DATABASE, so this calls what Enterprise's command does.
      ((GraphDatabaseAPI) b.database())
          .getDependencyResolver()
          .resolveDependency(Database.class)
          .drop();
      assertThat(indexFiles(b)).isEmpty();
      assertThatThrownBy(() -> banks.distance("a1", remote("b9")))
          .hasMessageContainingAll("'bank-b'", "database");
    }
    assertThat(
            Waits.until(
                Duration.ofSeconds(30),
                Cancellation.NEVER,
                () -> threads().size() <= before.size()))
        .as("%s", threads())
        .isTrue();
  }

  private final List<String> before = threads();

  private static List<String> threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("blindhop-"))
        .sorted()
        .toList();
  }

  @Test
  void withoutSettingsItOpensNoPortAndWorksLocally() {
    try (Bank bank = new Bank("unused", directory)) {
      bank.settings.clear();
      bank.settings.put("server.blindhop.index_memory", "1m");
      bank.start().run("CREATE (:N {key: 1})-[:R]->(:N {key: 2})");

      bank.call("index.build", "g", Map.of("keyProperty", "key"));

      assertThat(bank.row("distance", "g", 1, "2")).containsEntry("distance", 1.0);
      assertThat(bank.row("identity"))
          .containsEntry("address", null)
          .containsEntry("organization", null);
      assertThatThrownBy(() -> bank.call("peer.check", "b"))
          .hasMessageContaining("server.blindhop.organization");

      bank.run("UNWIND range(1, 5000) AS i CREATE (:Big {key: 'x' + i})");
      Map<String, Object> big = Map.of("keyProperty", "key", "nodeLabels", "Big");
      assertThat(bank.row("index.estimate", big)).containsEntry("fits", false);
      assertThatThrownBy(() -> bank.call("index.build", "big", big))
          .hasMessageContainingAll("5000 nodes", "MB of heap", "index_memory");
    }
  }

  @Test
  void anOperatorsCertificateIsUsedAndAPortInUseDoesNotStopTheServer() throws IOException {
    Identity identity = Identity.selfSigned(Instant.now().plus(Duration.ofDays(3)));
    Files.writeString(directory.resolve("own.pem"), identity.toPem());

    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Bank bank = new Bank("bank-c", directory)) {
      bank.settings.put("server.blindhop.ssl.private_key", "own.pem");
      bank.settings.put("server.blindhop.ssl.public_certificate", "own.pem");
      bank.settings.put("server.blindhop.listen_address", "127.0.0.1:" + taken.getLocalPort());

      Map<String, Object> row = bank.start().row("identity");

      assertThat(row)
          .containsEntry("fingerprint", identity.fingerprint().toString())
          .containsEntry("address", null);
      assertThat(row.get("warning")).asString().contains("cannot be opened");
      assertThat(bank.log()).contains("The certificate of this server expires at");
    }
  }
}
