package org.blindhop.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.BridgeSettings;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.run.Limits;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;

/** The real bridge and a real index, without a Neo4j around them. It listens on loopback. */
public final class PlainBank implements AutoCloseable {
  public static final String INDEX = "graph";
  public static final Limits DEFAULT_LIMITS =
      new Limits(
          4,
          64,
          Duration.ofSeconds(60),
          Duration.ofSeconds(30),
          Runtime.getRuntime().maxMemory() / 8);

  private final Party role;
  private final Path home;
  private final Supplier<AskedIndex> index;
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Bridge bridge;

  public PlainBank(Party role, Path home, HbIndex index, Limits limits) throws IOException {
    this(role, home, index, limits, Identity.loadOrCreate(home.resolve("identity.pem")));
  }

  public PlainBank(Party role, Path home, HbIndex index, Limits limits, Identity identity)
      throws IOException {
    this(role, home, index::asked, limits, identity, WireVersion.numbers());
  }

  /** A bank whose index changes. */
  public PlainBank(Party role, Path home, Supplier<AskedIndex> latest) throws IOException {
    this(
        role,
        home,
        latest,
        DEFAULT_LIMITS,
        Identity.loadOrCreate(home.resolve("identity.pem")),
        WireVersion.numbers());
  }

  /** A bank that speaks one wire version alone. */
  public PlainBank(Party role, Path home, HbIndex index, WireVersion version) throws IOException {
    this(
        role,
        home,
        index::asked,
        DEFAULT_LIMITS,
        Identity.loadOrCreate(home.resolve("identity.pem")),
        List.of(version.number()));
  }

  private PlainBank(
      Party role,
      Path home,
      Supplier<AskedIndex> index,
      Limits limits,
      Identity identity,
      List<Integer> wireVersions)
      throws IOException {
    this.role = role;
    this.home = home;
    this.index = index;
    Files.createDirectories(home);
    BridgeSettings settings =
        new BridgeSettings(
            SplitGraph.BANKS.of(role),
            "test",
            Optional.of(new Address("127.0.0.1", 0)),
            home.resolve(PeersFile.NAME),
            home,
            limits);
    this.bridge =
        Bridge.start(
            settings,
            identity,
            (database, name, allowStale, cancellation) -> index.get(),
            collectInto(warnings),
            wireVersions);
  }

  static OperatorLog collectInto(List<String> warnings) {
    return new OperatorLog() {
      @Override
      public void info(String message) {}

      @Override
      public void warn(String message) {
        warnings.add(message);
      }
    };
  }

  /** {@code rules} is JSON for more keys of the peer's entry, with a comma after each. */
  public void trust(int port, List<Fingerprint> fingerprints, String rules) throws IOException {
    Files.writeString(
        home.resolve(PeersFile.NAME),
        """
        {"%s": {"address": "127.0.0.1:%d", "fingerprint": ["%s"], %s "indexes": ["%s"], "sets": "flagged"}}
        """
            .formatted(
                SplitGraph.BANKS.of(role.other()),
                port,
                fingerprints.stream()
                    .map(Fingerprint::toString)
                    .collect(Collectors.joining("\", \"")),
                rules.contains("queriesPerHour") ? rules : rules + "\"queriesPerHour\": 1000000,",
                INDEX));
  }

  /** From one of our nodes to some of the peer's. */
  public Answer ask(
      String source, List<String> targets, QueryOptions options, Cancellation cancellation) {
    return ask(List.of(source), targets, options, cancellation);
  }

  /** With no targets, to the peer's flagged set. */
  Answer ask(
      List<String> sources, List<String> targets, QueryOptions options, Cancellation cancellation) {
    return ask(
        version -> sources.stream().map(key -> End.ours(version.find(key).orElseThrow())).toList(),
        version ->
            targets.isEmpty()
                ? List.of(End.remote(EndName.Kind.SET, SplitGraph.FLAGGED))
                : targets.stream().map(key -> End.remote(EndName.Kind.KEY, key)).toList(),
        options,
        cancellation);
  }

  /** With any ends of the latest version. */
  public Answer ask(
      Function<AskedIndex, List<End>> sources,
      Function<AskedIndex, List<End>> targets,
      QueryOptions options,
      Cancellation cancellation) {
    AskedIndex version = index.get();
    List<End> from = sources.apply(version);
    List<End> to = targets.apply(version);
    long[] direct = version.between(from, to, options.filter(), cancellation);
    return bridge
        .asker()
        .ask(
            new Caller("analyst", "neo4j", INDEX, cancellation),
            new Question(version, from, to, pair -> direct[pair], options));
  }

  public void prepare() {
    bridge.asker().prepare(INDEX, index.get());
  }

  public Bridge bridge() {
    return bridge;
  }

  public int port() {
    return bridge.address().orElseThrow().port();
  }

  public Fingerprint fingerprint() {
    return bridge.identity().fingerprint();
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    bridge.close();
  }
}
