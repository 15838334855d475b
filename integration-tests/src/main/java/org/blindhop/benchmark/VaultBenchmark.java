package org.blindhop.benchmark;

import static org.blindhop.benchmark.Report.mean;
import static org.blindhop.benchmark.Report.median;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.BridgeSettings;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.catalog.Tasks;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.vault.OpenVault;
import org.blindhop.plugin.vault.VaultOptions;
import org.blindhop.plugin.vault.Vaults;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a vault over the real bridge. All its parties are in this process. */
@Command(
    name = "vault",
    sortOptions = false,
    description = "Times a vault's encryption, queries and updates.")
final class VaultBenchmark implements Callable<Integer> {
  private static final List<String> PARTIES = List.of("owner", "host", "proxy");
  private static final Caller CALLER = new Caller("analyst", "neo4j", "vault", Cancellation.NEVER);
  private static final int HEAVIEST = 100;
  private static final int UPDATES = 1000;

  @Option(
      names = "--graph",
      description = "A folder with nodes.csv.gz and edges.csv.gz (default: a generated graph).")
  @Nullable Path folder;

  @Option(names = "--queries", description = "Default: ${DEFAULT-VALUE}.")
  int queries = 20;

  @Option(names = "--bits", description = "Of the Paillier key (default: ${DEFAULT-VALUE}).")
  int bits = 2048;

  @Option(names = "--proxy", description = "Use a third party as the proxy.")
  boolean thirdParty;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  private final Random random = new Random(1);

  @Override
  public Integer call() throws IOException {
    SplitGraph graph =
        (folder != null ? SplitGraph.read(folder) : Generator.registry(1000, 5000, 1, false))
            .weighted(HEAVIEST);
    Path home = Files.createTempDirectory("blindhop-benchmark");
    List<Bridge> bridges = new ArrayList<>();
    try {
      for (String party : PARTIES) {
        bridges.add(start(party, home));
      }
      Files.writeString(
          home.resolve(PeersFile.NAME),
          IntStream.range(0, PARTIES.size())
              .mapToObj(
                  i ->
                      "\"%s\": {\"address\": \"%s\", \"fingerprint\": \"%s\", \"vaults\": [\"host\", \"proxy\"]}"
                          .formatted(
                              PARTIES.get(i),
                              bridges.get(i).address().orElseThrow(),
                              bridges.get(i).identity().fingerprint()))
              .collect(Collectors.joining(",", "{", "}")));
      Vaults vaults = new Vaults(bridges.get(0).ownedVaults(), bridges.get(0)::vaultAsker);
      BankGraph whole =
          graph.whole(
              graph.directed ? Orientation.NATURAL : Orientation.UNDIRECTED, node -> List.of());
      long start = System.nanoTime();
      long bytes =
          vaults
              .create(
                  CALLER,
                  new VaultOptions(
                      "host", Optional.of("proxy").filter(name -> thirdParty), bits, 1),
                  () -> whole,
                  new Tasks())
              .bytes();
      report(
          "%s: %d nodes, %d edges; keys, encryption and upload in %.1f s, %.0f MB",
          graph.name, graph.nodes, whole.relationshipCount(), secondsSince(start), bytes / 1e6);
      search(graph, vaults);
      update(graph, vaults);
      report(
          "The host's file: %.0f MB",
          FileUtils.sizeOfDirectory(home.resolve("host/vaults").toFile()) / 1e6);
      return 0;
    } finally {
      bridges.forEach(Bridge::close);
      FileUtils.deleteDirectory(home.toFile());
    }
  }

  private static Bridge start(String party, Path home) throws IOException {
    BridgeSettings settings =
        new BridgeSettings(
            party,
            "test",
            Optional.of(new Address("127.0.0.1", 0)),
            home.resolve(PeersFile.NAME),
            home.resolve(party),
            PlainBank.DEFAULT_LIMITS);
    return Bridge.start(
        settings,
        Identity.loadOrCreate(home.resolve(party + ".pem")),
        (database, name, allowStale, cancellation) -> {
          throw new IndexSource.Unavailable("It has no index.");
        },
        PlainBank.collectInto(new ArrayList<>()));
  }

  private void search(SplitGraph graph, Vaults vaults) {
    Graph plain = graph.merged();
    List<Double> all = new ArrayList<>();
    List<Double> connected = new ArrayList<>();
    while (all.size() < queries) {
      int source = random.nextInt(graph.nodes);
      int target = random.nextInt(graph.nodes);
      long start = System.nanoTime();
      OpenVault.Route route =
          vaults
              .open(CALLER.index())
              .shortestPath(
                  CALLER, graph.keys.apply(source), graph.keys.apply(target), Progress.NONE);
      double seconds = secondsSince(start);
      long expected = Search.from(plain, new int[] {source}).applyAsLong(target);
      if (!Objects.equals(
          route.distance(),
          expected == Distances.UNREACHABLE
              ? null
              : FixedPoint.value(expected, graph.decimals()))) {
        throw new IllegalStateException("A distance differs from that in the plain graph.");
      }
      if (!route.fromHistory()) {
        all.add(seconds);
        if (route.distance() != null) {
          connected.add(seconds);
        }
      }
    }
    report(
        "%d queries between random nodes: mean %.1f s, slowest %.1f s; the %d with a path: mean %.1f s",
        all.size(), mean(all), Collections.max(all), connected.size(), mean(connected));
  }

  private void update(SplitGraph graph, Vaults vaults) {
    List<Double> millis = new ArrayList<>();
    while (millis.size() < UPDATES) {
      String source = graph.keys.apply(random.nextInt(graph.nodes));
      String target = "new " + millis.size();
      long start = System.nanoTime();
      vaults
          .open(CALLER.index())
          .add(CALLER, source, target, 1 + random.nextInt(HEAVIEST), Optional.empty());
      millis.add(1000 * secondsSince(start));
      start = System.nanoTime();
      vaults.open(CALLER.index()).remove(CALLER, source, target, Optional.empty());
      millis.add(1000 * secondsSince(start));
    }
    report("%d updates: mean %.1f ms, median %.1f ms", millis.size(), mean(millis), median(millis));
  }
}
