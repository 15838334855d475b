package org.blindhop.benchmark;

import static org.blindhop.benchmark.Report.mean;
import static org.blindhop.benchmark.Report.median;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.catalog.Tasks;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.vault.Custody;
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
    description =
        "Times a vault's creation, queries and updates, with its owner and with a third party as the proxy.")
final class VaultBenchmark implements Callable<Integer> {

  private static final Caller CALLER = new Caller("analyst", "neo4j", "vault", Cancellation.NEVER);
  private static final int HEAVIEST = 100;
  private static final int UPDATES = 1000;
  private static final int DRAWS_PER_QUERY = 1000;

  @Option(
      names = "--graph",
      description = "A folder with nodes.csv.gz and edges.csv.gz (default: a generated graph).")
  @Nullable Path folder;

  @Option(names = "--queries", description = "Default: ${DEFAULT-VALUE}.")
  int queries = 20;

  @Option(names = "--bits", description = "Time format 1, with a Paillier key of this size.")
  @Nullable Integer bits;

  @Option(
      names = "--round-trip",
      paramLabel = "MS",
      split = ",",
      description =
          "Latencies of all links to time queries at (default: 0,20; in format 1 only 0).")
  @Nullable List<Integer> roundTrips;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  @Override
  public Integer call() throws IOException {
    SplitGraph graph =
        (folder != null ? SplitGraph.read(folder) : Generator.registry(1000, 5000, 1, false))
            .weighted(HEAVIEST);
    BankGraph whole =
        graph.whole(
            graph.directed ? Orientation.NATURAL : Orientation.UNDIRECTED, node -> List.of());
    try (VaultParties parties = new VaultParties()) {
      parties.link(Duration.ZERO);
      Vaults vaults = parties.vaults();
      long start = System.nanoTime();
      Vaults.Created created =
          vaults.create(
              CALLER,
              new VaultOptions("host", Optional.empty(), Optional.ofNullable(bits), 1),
              () -> whole,
              new Tasks());
      report(
          "%s in format %d: %d nodes, %d edges; keys, encryption and upload in %.1f s, %.0f MB",
          graph.name,
          created.vault().vaultFormat().number(),
          graph.nodes,
          whole.relationshipCount(),
          secondsSince(start),
          created.bytes() / 1e6);
      Custody custody = vaults.open(CALLER).custody();
      searchAtEachLatency("The owner as proxy", graph, parties, vaults);
      start = System.nanoTime();
      custody.setProxy(CALLER, Optional.of("proxy"), Progress.NONE);
      report("A new proxy in %.1f s", secondsSince(start));
      searchAtEachLatency("A third party", graph, parties, vaults);
      start = System.nanoTime();
      long exported = custody.export(CALLER, false, Progress.NONE).count();
      report("An export of %d relationships in %.1f s", exported, secondsSince(start));
      update(graph, vaults);
      return 0;
    }
  }

  private void searchAtEachLatency(
      String proxy, SplitGraph graph, VaultParties parties, Vaults vaults) throws IOException {
    for (int millis :
        roundTrips != null ? roundTrips : bits == null ? List.of(0, 20) : List.of(0)) {
      parties.link(Duration.ofMillis(millis));
      // Like any update, this empties the history.
      vaults.open(CALLER).custody().accept(CALLER);
      search(proxy + " at " + millis + " ms", graph, parties, vaults);
    }
    parties.link(Duration.ZERO);
  }

  /**
   * Each series asks for the same pairs. Most random pairs have no path, which is quick to find.
   */
  private void search(String series, SplitGraph graph, VaultParties parties, Vaults vaults) {
    Random random = new Random(1);
    Graph plain = graph.merged();
    List<Double> all = new ArrayList<>();
    long bytesBefore = parties.bytesSent();
    for (int draws = 0; all.size() < queries && draws < DRAWS_PER_QUERY * queries; draws++) {
      int source = random.nextInt(graph.nodes);
      int target = random.nextInt(graph.nodes);
      long expected = Search.from(plain, new int[] {source}).applyAsLong(target);
      if (expected == Distances.UNREACHABLE) {
        continue;
      }
      long start = System.nanoTime();
      OpenVault.Route route =
          vaults
              .open(CALLER)
              .shortestPath(
                  CALLER, graph.keys.apply(source), graph.keys.apply(target), Progress.NONE);
      if (!route.fromHistory()) {
        all.add(secondsSince(start));
      }
      if (!Objects.equals(route.distance(), FixedPoint.value(expected, graph.decimals()))) {
        throw new IllegalStateException("A distance differs from that in the plain graph.");
      }
    }
    report(
        "%s, %d pairs with a path: mean %.3f s, median %.3f s, slowest %.3f s, %.2f MB each",
        series,
        all.size(),
        mean(all),
        median(all),
        Collections.max(all),
        (parties.bytesSent() - bytesBefore) / 1e6 / all.size());
  }

  private void update(SplitGraph graph, Vaults vaults) {
    Random random = new Random(1);
    List<Double> millis = new ArrayList<>();
    while (millis.size() < UPDATES) {
      String source = graph.keys.apply(random.nextInt(graph.nodes));
      String target = "new " + millis.size();
      long start = System.nanoTime();
      vaults
          .open(CALLER)
          .add(CALLER, source, target, 1 + random.nextInt(HEAVIEST), Optional.empty());
      millis.add(1000 * secondsSince(start));
      start = System.nanoTime();
      vaults.open(CALLER).remove(CALLER, source, target, Optional.empty());
      millis.add(1000 * secondsSince(start));
    }
    report("%d updates: mean %.1f ms, median %.1f ms", millis.size(), mean(millis), median(millis));
  }
}
