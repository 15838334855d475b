package org.blindhop.plugin.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.BridgeSettings;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.run.Asker;
import org.blindhop.bridge.run.Limits;
import org.blindhop.bridge.support.JmxEntry;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Threads;
import org.blindhop.plugin.catalog.HeapBudget;
import org.blindhop.plugin.vault.Vaults;
import org.blindhop.protocols.graph.Memo;
import org.blindhop.protocols.registry.SelfTest;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.memory.MemoryPools;
import org.neo4j.string.SecureString;

/** Blindhop in one server. If the bridge cannot start, the server and local indexes still do. */
public final class Blindhop {
  public static final String RELEASE = readRelease();

  /** The test is of the Java runtime, which embedded instances share. */
  private static final AtomicBoolean SELF_TESTED = new AtomicBoolean();

  private static final int LOOK_EVERY_MILLIS = 500;

  private final Config config;
  private final DatabaseManagementService databases;
  private final OperatorLog log;
  private final Path directory;
  private final Addresses addresses;
  private final Catalogs catalogs;
  private final Memo memo = new Memo();
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(Threads.named("watch"));
  private final ExecutorService selfTest =
      Executors.newCachedThreadPool(Threads.named("self-test"));
  private volatile Optional<JmxEntry> gauges = Optional.empty();
  private volatile Optional<Bridge> bridge = Optional.empty();
  private volatile String bridgeProblem = "Blindhop has not started yet.";

  Blindhop(Config config, DatabaseManagementService databases, MemoryPools pools, OperatorLog log) {
    this.config = config;
    this.databases = databases;
    this.log = log;
    this.directory = config.get(GraphDatabaseSettings.data_directory).resolve("blindhop");
    this.addresses = new Addresses(config);
    this.catalogs =
        new Catalogs(
            databases,
            directory,
            new HeapBudget(
                HeapShares.indexBytes(config),
                new HeapShares(config, pools, organization().isPresent(), log)),
            config.get(BlindhopSettings.CATCH_UP_TIMEOUT),
            log);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its executor.
  void start() {
    databases.registerDatabaseEventListener(catalogs);
    gauges =
        Optional.of(
            new JmxEntry("Indexes", organization().orElse(""), new IndexGauges(catalogs), log));
    catalogs.heap().limitTransactions();
    try {
      bridge = Optional.of(Bridge.start(bridgeSettings(), identity(), catalogs, log));
    } catch (IOException | RuntimeException e) {
      bridgeProblem =
          "Peers cannot be used until this is mended and the server restarted: "
              + Text.sentence(e.getMessage());
      log.warn(bridgeProblem);
    }
    if (organization().isPresent() && !SELF_TESTED.getAndSet(true)) {
      selfTest.execute(this::runSelfTest);
    }
    watcher.scheduleWithFixedDelay(
        () -> {
          catalogs.openStarted();
          catalogs.forgetOldVersions();
          catalogs.heap().limitTransactions();
          bridge.ifPresent(Bridge::logProblems);
          prepareNewIndexes();
        },
        LOOK_EVERY_MILLIS,
        LOOK_EVERY_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  /**
   * Gets ready, in the background, for the first query of each index that was built or loaded since
   * the last call.
   */
  public void prepareNewIndexes() {
    bridge
        .filter(running -> organization().isPresent())
        .ifPresent(running -> catalogs.forEachNewIndex(running.asker()::prepare));
  }

  private void runSelfTest() {
    try {
      SelfTest.run(selfTest);
      log.info("The self-test passed.");
    } catch (InterruptedException | ExecutionException | RuntimeException e) {
      if (!selfTest.isShutdown()) {
        stopBridge(
            "Peers cannot be used, because the self-test failed: " + Text.sentence(e.toString()));
        log.warn(bridgeProblem);
      }
    } finally {
      selfTest.shutdown();
    }
  }

  private void stopBridge(String reason) {
    bridgeProblem = reason;
    Optional<Bridge> running = bridge;
    bridge = Optional.empty();
    running.ifPresent(Bridge::close);
  }

  void stop() {
    Threads.stop(selfTest);
    Threads.stop(watcher);
    stopBridge("Blindhop is stopping.");
    gauges.ifPresent(JmxEntry::close);
    catalogs.closeAll();
  }

  public Catalogs catalogs() {
    return catalogs;
  }

  public Addresses addresses() {
    return addresses;
  }

  public Optional<String> organization() {
    return setting(BlindhopSettings.ORGANIZATION)
        .map(String::strip)
        .filter(name -> !name.isEmpty());
  }

  public Bridge bridge() {
    return bridge.orElseThrow(() -> new IllegalStateException(bridgeProblem));
  }

  public Asker asker() {
    return namedBridge().asker();
  }

  public Vaults vaults() {
    return memo.get(
        Vaults.class,
        () -> new Vaults(bridge().ownedVaults(), () -> namedBridge().vaultAsker(), log));
  }

  private Bridge namedBridge() {
    if (organization().isEmpty()) {
      throw new IllegalStateException(
          "To call a peer, set server.blindhop.organization in neo4j.conf and restart.");
    }
    return bridge();
  }

  private BridgeSettings bridgeSettings() {
    Optional<Address> address = addresses.listen();
    if (address.isPresent() && organization().isEmpty()) {
      throw new IllegalArgumentException(
          "server.blindhop.listen_address needs server.blindhop.organization.");
    }
    Path peersFile =
        setting(BlindhopSettings.PEERS_FILE)
            .map(this::inHome)
            .orElseGet(() -> ConfigurationFolder.fileIn(config, PeersFile.NAME));
    if (organization().isPresent()) {
      log.info("The peers file is " + peersFile + ".");
    }
    return new BridgeSettings(
        organization().orElse(""),
        RELEASE,
        address,
        peersFile,
        directory,
        new Limits(
            config.get(BlindhopSettings.MAX_CONCURRENT_RUNS),
            config.get(BlindhopSettings.MAX_QUEUED_RUNS),
            config.get(BlindhopSettings.PEER_TIMEOUT),
            config.get(BlindhopSettings.CATCH_UP_TIMEOUT),
            HeapShares.poolBytes(config)));
  }

  private Path inHome(String path) {
    return config.get(GraphDatabaseSettings.neo4j_home).resolve(path);
  }

  private Identity identity() throws IOException {
    Optional<Path> key = setting(BlindhopSettings.PRIVATE_KEY).map(this::inHome);
    Optional<Path> certificate = setting(BlindhopSettings.PUBLIC_CERTIFICATE).map(this::inHome);
    if (key.isPresent() != certificate.isPresent()) {
      throw new IllegalArgumentException(
          "server.blindhop.ssl.private_key and server.blindhop.ssl.public_certificate go together.");
    }
    return key.isPresent()
        ? Identity.fromPem(
            key.get(),
            certificate.orElseThrow(),
            setting(BlindhopSettings.PRIVATE_KEY_PASSWORD).map(SecureString::getString))
        : Identity.loadOrCreate(directory.resolve("identity.pem"));
  }

  private <T> Optional<T> setting(Setting<T> setting) {
    return Optional.ofNullable(config.get(setting));
  }

  private static String readRelease() {
    try (InputStream in = Blindhop.class.getResourceAsStream("/org/blindhop/plugin/release.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
