package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.groups.Tuple;
import org.blindhop.benchmark.PlainBank;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.BridgeSettings;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.SeenVault;
import org.blindhop.bridge.vault.VaultFolder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** An owner keeps its graph whatever becomes of its own files, the host's and the proxy. */
@Tag("long")
class VaultCustodyIT extends WithVaultParties {
  private static final double END_TO_END = 3.500001;

  private static Path createAndGetKeyFile(Map<String, Object> config) {
    banks.load(LINE);
    return Path.of((String) create(config).get("keyFile"));
  }

  private static Path seenFile(Path keyFile) {
    return Path.of(keyFile.toString().replace(".json", ".seen"));
  }

  private static void stopTrustingAnyone(Bank bank) {
    bank.writePeers("{}");
  }

  @ParameterizedTest
  @CsvSource({"1, UNDIRECTED", "2, NATURAL", "2, REVERSE"})
  void theGraphComesBackFromTheHostAlone(int format, String orientation) {
    createAndGetKeyFile(
        inFormat(format, "orientation", orientation, "proxy", "cloud-c", "padDegreesTo", 2));
    assertThat(a.row("vault.list")).containsEntry("format", (long) format);
    a.call("vault.removeRelationship", "v", "a1", "a2");
    a.call("vault.addRelationship", "v", "a2", "a5", 0);
    stopTrustingAnyone(c);
    allowAtHost("\"vaults\": []");
    List<Tuple> relationships =
        List.of(tuple("a2", "a3", 2.0), tuple("a3", "a4", 0.000001), tuple("a2", "a5", 0.0));
    assertThat(a.call("vault.export", "v"))
        .extracting("source", "target", "weight")
        .containsExactlyInAnyOrderElementsOf(relationships);
    assertThat(a.call("vault.export", "v", Map.of("isolatedNodes", true)))
        .extracting("source", "target", "weight")
        .hasSize(4)
        .contains(tuple("a1", null, null));
  }

  @Test
  void aProxyThatIsGoneIsReplacedAndTheKeyFileStays() throws IOException {
    replaceProxies(2);
  }

  @Test
  void aPaillierProxyIsReplacedToo() throws IOException {
    replaceProxies(1);
  }

  private void replaceProxies(int format) throws IOException {
    Path keyFile = createAndGetKeyFile(inFormat(format, "proxy", "cloud-c"));
    String backup = Files.readString(keyFile);
    stopTrustingAnyone(c);
    assertRefused(() -> route("a1", "a4"), "needs the proxy", "setProxy");
    assertRefused(() -> a.call("vault.drop", "v"), "'cloud-c'", "force");
    assertThat(a.row("vault.setProxy", "v", null))
        .containsEntry("proxy", null)
        .extractingByKey("problem")
        .asString()
        .contains("'cloud-c'");
    assertRefused(() -> a.call("vault.setProxy", "v", "cloud-c"), "'cloud-c'");
    assertRefused(() -> a.call("vault.setProxy", "v", "bank-b"), "must be two peers");
    Files.delete(seenFile(keyFile));
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
    assertThat(a.log()).contains(seenFile(keyFile) + ", so its host's copy is taken as it is");
    assertThat(a.row("vault.list")).containsEntry("proxy", null);

    pairAllThree();
    Path proxysFile = filesOf(c).get(0);
    byte[] firstKey = Files.readAllBytes(proxysFile);
    assertThat(a.row("vault.setProxy", "v", "cloud-c"))
        .containsEntry("proxy", "cloud-c")
        .containsEntry("problem", null);
    if (format == 1) {
      Files.delete(proxysFile);
    } else {
      Files.write(proxysFile, firstKey);
    }
    assertRefused(() -> route("a1", "a4"), "no sound key", "setProxy");
    a.call("vault.setProxy", "v", "cloud-c");
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
    assertThat(keyFile).hasContent(backup);
  }

  @Test
  void aNewProxyThatTheHostCannotUseChangesNothing() {
    createAndGetKeyFile(Map.of());
    b.trust(a, a.port(), HOST);
    assertRefused(() -> a.call("vault.setProxy", "v", "cloud-c"), "needs the proxy");
    assertThat(filesOf(c)).isEmpty();
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
  }

  /** As it was during the upload. */
  private static void markUnfinished(Path keyFile) throws IOException {
    try (VaultFolder folder = new VaultFolder(keyFile.getParent().getParent())) {
      OwnedVault v = folder.owned().read(keyFile).content().orElseThrow();
      folder
          .owned()
          .save(
              v.id(),
              new OwnedVault(
                  v.name(),
                  v.id(),
                  v.host(),
                  v.proxy(),
                  v.orientation(),
                  v.normalizeKeys(),
                  v.paillierBits(),
                  v.padDegreesTo(),
                  v.created(),
                  false,
                  v.keys(),
                  v.keyRule()));
    }
    Files.deleteIfExists(seenFile(keyFile));
    assertThat(a.row("vault.list")).containsEntry("status", "INCOMPLETE");
  }

  @Test
  void anEarlyCopyOfTheKeyFileLosesNothing() throws IOException {
    Path keyFile = createAndGetKeyFile(Map.of());
    markUnfinished(keyFile);
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
    markUnfinished(keyFile);
    stopTrustingAnyone(b);
    assertRefused(() -> create(inFormat(2)), "'bank-b'");
    pairAllThree();
    assertRefused(() -> create(Map.of()), "already exists");
    assertThat(a.row("vault.list")).containsEntry("status", "ONLINE");

    markUnfinished(keyFile);
    Path hosted = filesOf(b).get(0);
    Path mislaid = Files.move(hosted, b.home.resolve("mislaid"));
    assertRefused(() -> route("a1", "a4"), "does not have it", "Create it again");
    create(Map.of("orientation", "REVERSE"));
    assertThat(route("a1", "a4")).containsEntry("distance", null);
    a.call("vault.drop", "v");
    Files.move(mislaid, hosted);
    Files.move(Path.of(keyFile + ".aside"), keyFile);
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
  }

  private void restoreAtHost(byte[] backup) throws IOException {
    b.close();
    Files.write(filesOf(b).get(0), backup);
    b.start();
    pairAllThree();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aHostThatWentBackIsNoticedUntilItsCopyIsAccepted(int format) throws IOException {
    createAndGetKeyFile(inFormat(format));
    byte[] old = Files.readAllBytes(filesOf(b).get(0));
    a.call("vault.addRelationship", "v", "a1", "a4", 2);
    a.call("vault.addRelationship", "v", "a1", "a4", 1);
    byte[] latest = Files.readAllBytes(filesOf(b).get(0));
    restoreAtHost(old);
    assertRefused(() -> route("a1", "a4"), "older", "update 0, not 2", "vault.accept");
    assertRefused(() -> a.call("vault.addRelationship", "v", "a1", "a5"), "older");
    assertRefused(() -> a.call("vault.export", "v"), "older");
    assertRefused(() -> a.call("vault.setProxy", "v", "cloud-c"), "older");
    a.call("vault.accept", "v");
    assertThat(route("a1", "a4")).containsEntry("distance", END_TO_END);
    restoreAtHost(latest);
    assertRefused(() -> route("a1", "a4"), "older");
  }

  @Test
  void aHostOnWireVersion2GetsFormat1AndIsWatchedToo(@TempDir Path home) throws IOException {
    Files.writeString(home.resolve(PeersFile.NAME), "{" + a.entry(a.port(), HOST) + "}");
    BridgeSettings settings =
        new BridgeSettings(
            "bank-b",
            "old",
            Optional.of(new Address("127.0.0.1", 0)),
            home.resolve(PeersFile.NAME),
            home,
            PlainBank.DEFAULT_LIMITS);
    try (Bridge old =
        Bridge.start(
            settings,
            Identity.loadOrCreate(home.resolve("identity.pem")),
            (database, name, allowStale, cancellation) -> {
              throw new IndexSource.Unavailable("It has no index.");
            },
            new OperatorLog() {
              @Override
              public void info(String message) {}

              @Override
              public void warn(String message) {}
            },
            List.of(2))) {
      a.writePeers(
          "{\"bank-b\": {\"address\": \"%s\", \"fingerprint\": \"%s\"}}"
              .formatted(old.address().orElseThrow(), old.identity().fingerprint()));
      Path keyFile = createAndGetKeyFile(Map.of());
      assertThat(a.row("vault.list")).containsEntry("format", 1L);
      a.call("vault.addRelationship", "v", "a4", "a5", 1);
      assertThat(route("a1", "a5")).containsEntry("distance", 4.500001);
      assertRefused(() -> a.call("vault.export", "v"), "wire version 2", "upgrade");
      try (VaultFolder folder = new VaultFolder(keyFile.getParent().getParent())) {
        SeenVault.beside(folder.owned())
            .save(folder.owned().read(keyFile).content().orElseThrow().id(), new SeenVault(2, ""));
      }
      assertRefused(() -> route("a1", "a5"), "older", "update 1, not 2");
      a.call("vault.accept", "v");
      assertThat(route("a1", "a5")).containsEntry("distance", 4.500001);
      a.call("vault.drop", "v");
    }
  }

  @Test
  void aBackupOfTheKeyFileServesAfterLaterUpdates() throws IOException {
    banks.load(LINE);
    Path file = Path.of((String) create(Map.of()).get("keyFile"));
    String backup = Files.readString(file);
    a.call("vault.addRelationship", "v", "a4", "a5", 1);
    Files.writeString(file, backup.replace("UNDIRECTED", "NATURAL"));
    assertThat(a.row("vault.list")).containsEntry("status", "FAILED");
    assertRefused(() -> route("a1", "a5"), "key file cannot be used");
    Files.writeString(file, backup.replace("\"format\" : 2", "\"format\" : 3"));
    assertThat(a.row("vault.list").get("problem")).asString().contains("format 3");
    Files.writeString(file, backup.replace("\n", "\r\n"));
    assertThat(route("a5", "a1")).containsEntry("distance", 4.500001);
  }

  @Test
  void updatesTakeNodesAndAreAppliedHoweverFewRowsAreRead() {
    banks.load(LINE);
    create(Map.of());
    String add =
        "UNWIND range(1, 8) AS i MATCH (n {key: 'a4'}) CALL blindhop.vault.addRelationship('v', n, 'x' + i) YIELD applied RETURN applied";
    a.run(add + " LIMIT 1");
    assertThat(route("a4", "x8")).containsEntry("distance", 1.0);
    try (Transaction tx = a.database().beginTx()) {
      tx.execute(add.replace("add", "remove")).next();
    }
    assertThat(
            a.run(
                "MATCH (n {key: 'a4'}) CALL blindhop.vault.shortestPath('v', 'x8', n) YIELD keys RETURN keys"))
        .containsExactly(Map.of("keys", List.of()));
    assertRefused(
        () ->
            a.run(
                "CREATE (n) WITH n CALL blindhop.vault.shortestPath('v', n, 'a1') YIELD keys RETURN keys"),
        "'key'",
        "missing");
  }
}
