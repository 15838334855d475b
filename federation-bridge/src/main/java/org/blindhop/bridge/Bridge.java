package org.blindhop.bridge;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.audit.AuditLog;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.Peers;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.run.Asker;
import org.blindhop.bridge.run.Federation;
import org.blindhop.bridge.run.FederationMXBean;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.JmxEntry;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.WireVersion;

/** One instance's link to its peers, from the server's start to its stop. */
public final class Bridge implements AutoCloseable {
  private final Identity identity;
  private final OperatorLog log;
  private final PeersFile peers;
  private final AuditLog audit;
  private final VaultFolder vaults;
  private final Federation federation;
  private final JmxEntry jmx;
  private Optional<Address> address = Optional.empty();
  private Optional<String> listenProblem = Optional.empty();
  private Instant lastExpiryWarning = Instant.MIN;

  private Bridge(
      BridgeSettings settings,
      Identity identity,
      IndexSource indexes,
      OperatorLog log,
      List<Integer> wireVersions)
      throws IOException {
    this.identity = identity;
    this.log = log;
    this.peers = new PeersFile(settings.peersFile(), log);
    this.audit =
        new AuditLog(settings.stateDirectory().resolve("audit"), AuditLog.DEFAULT_FILE_BYTES);
    this.vaults = new VaultFolder(settings.stateDirectory().resolve("vaults"));
    Message.Hello hello =
        new Message.Hello(wireVersions, settings.organization(), settings.release());
    this.federation =
        new Federation(hello, identity, settings.limits(), peers, audit, indexes, vaults, log);
    this.jmx = new JmxEntry("Federation", settings.organization(), federation.counters(), log);
  }

  /** A port that cannot be opened is logged, not thrown: we can still ask. */
  public static Bridge start(
      BridgeSettings settings, Identity identity, IndexSource indexes, OperatorLog log)
      throws IOException {
    return start(settings, identity, indexes, log, WireVersion.numbers());
  }

  /** The same, speaking only some wire versions, as an older release does. */
  public static Bridge start(
      BridgeSettings settings,
      Identity identity,
      IndexSource indexes,
      OperatorLog log,
      List<Integer> wireVersions)
      throws IOException {
    Bridge bridge = new Bridge(settings, identity, indexes, log, wireVersions);
    settings.listenAddress().ifPresent(bridge::listen);
    bridge.logProblems();
    return bridge;
  }

  private void listen(Address wanted) {
    try {
      InetSocketAddress bound =
          federation.listen(new InetSocketAddress(wanted.host(), wanted.port()));
      address = Optional.of(new Address(wanted.host(), bound.getPort()));
      log.info("Listening for peers at " + address.get() + " as " + identity.fingerprint() + ".");
    } catch (IOException e) {
      listenProblem =
          Optional.of(
              "Peers cannot call us, because %s cannot be opened (%s). Change server.blindhop.listen_address and restart."
                  .formatted(wanted, Text.sentence(e.getMessage())));
      listenProblem.ifPresent(log::warn);
    }
  }

  /** Logs a broken peers file when it breaks, and a certificate near its end once a day. */
  public synchronized void logProblems() {
    peers.current();
    Instant now = Instant.now();
    Optional<String> warning = expiryWarning();
    if (warning.isPresent() && lastExpiryWarning.plus(Duration.ofDays(1)).isBefore(now)) {
      lastExpiryWarning = now;
      log.warn(warning.get());
    }
  }

  private Optional<String> expiryWarning() {
    return Identity.expiryWarning("this server", identity.certificate(), Instant.now());
  }

  /** What the operator should mend, if anything. */
  public Optional<String> warning() {
    return listenProblem.or(this::expiryWarning);
  }

  public Identity identity() {
    return identity;
  }

  /** Where peers can call us. */
  public Optional<Address> address() {
    return address;
  }

  public Peers peers() {
    return peers.current();
  }

  public Asker asker() {
    return federation.asker();
  }

  public VaultAsker vaultAsker() {
    return federation.vaultAsker();
  }

  public KeyFiles<OwnedVault> ownedVaults() {
    return vaults.owned();
  }

  public AuditLog audit() {
    return audit;
  }

  public FederationMXBean counters() {
    return federation.counters();
  }

  @Override
  public void close() {
    federation.close();
    vaults.close();
    jmx.close();
    try {
      audit.close();
    } catch (IOException e) {
      log.warn("The bridge did not stop cleanly: " + Text.sentence(e.toString()));
    }
  }
}
