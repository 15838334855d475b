package org.blindhop.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.io.FileUtils;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.BridgeSettings;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.plugin.vault.Vaults;

/** A vault's owner, host and proxy in this process, with real bridges between them. */
final class VaultParties implements AutoCloseable {
  private static final List<String> NAMES = List.of("owner", "host", "proxy");

  private final Path home = Files.createTempDirectory("blindhop-benchmark");
  private final OperatorLog log = PlainBank.collectInto(new ArrayList<>());
  private final List<Bridge> bridges = new ArrayList<>();
  private final List<Relay> relays = new ArrayList<>();

  VaultParties() throws IOException {
    for (String name : NAMES) {
      bridges.add(start(name));
    }
  }

  private Bridge start(String name) throws IOException {
    BridgeSettings settings =
        new BridgeSettings(
            name,
            "test",
            Optional.of(new Address("127.0.0.1", 0)),
            home.resolve(PeersFile.NAME),
            home.resolve(name),
            PlainBank.DEFAULT_LIMITS);
    return Bridge.start(
        settings,
        Identity.loadOrCreate(home.resolve(name + ".pem")),
        (database, index, allowStale, cancellation) -> {
          throw new IndexSource.Unavailable("It has no index.");
        },
        log);
  }

  /** Pairs all three, with this latency between any two. */
  void link(Duration roundTrip) throws IOException {
    StringJoiner peers = new StringJoiner(",", "{", "}");
    for (int i = 0; i < NAMES.size(); i++) {
      int port = bridges.get(i).address().orElseThrow().port();
      if (!roundTrip.isZero()) {
        Relay relay = new Relay(port, roundTrip);
        relays.add(relay);
        port = relay.port();
      }
      peers.add(
          "\"%s\": {\"address\": \"127.0.0.1:%d\", \"fingerprint\": \"%s\", \"vaults\": [\"host\", \"proxy\"], \"queriesPerHour\": 1000000}"
              .formatted(NAMES.get(i), port, bridges.get(i).identity().fingerprint()));
    }
    Files.writeString(home.resolve(PeersFile.NAME), peers.toString());
  }

  Vaults vaults() {
    return new Vaults(bridges.get(0).ownedVaults(), bridges.get(0)::vaultAsker, log);
  }

  /** Between the host and both others so far. */
  long bytesSent() {
    return bridges.get(1).counters().getBytes();
  }

  @Override
  public void close() throws IOException {
    bridges.forEach(Bridge::close);
    for (Relay relay : relays) {
      relay.close();
    }
    FileUtils.deleteDirectory(home.toFile());
  }
}
