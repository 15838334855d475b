package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;
import static org.blindhop.benchmark.Report.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times queries on a still graph, and has the other benchmarks as its subcommands. */
@Command(
    name = "./benchmark",
    subcommands = {
      TrafficBenchmark.class,
      LedgerBenchmark.class,
      SharedBenchmark.class,
      JoinBenchmark.class,
      OverlayBenchmark.class,
      VaultBenchmark.class
    },
    sortOptions = false,
    description = "Times queries on a new index, with all preprocessing counted.")
public final class Benchmark extends PairedBenchmark {

  @Option(names = "--graph", description = "A folder with nodes.csv.gz and edges.csv.gz.")
  @Nullable Path folder;

  @Option(
      names = "--scale-free",
      split = ",",
      paramLabel = "NODES,EDGES,BOUNDARY",
      hideParamSyntax = true,
      description = "Generate a graph (the default: 20000,100000,2000).")
  int[] sizes = {20_000, 100_000, 2_000};

  @Option(
      names = "--dense",
      paramLabel = "NODES",
      description = "Generate a complete graph with weights up to 100.")
  int dense;

  @Option(names = "--max-distance", description = "The bound of each query (default: none).")
  @Nullable Double maxDistance;

  @Option(names = "--protocol", description = "Default: ${DEFAULT-VALUE}.")
  String protocol = Protocols.DEFAULT.name();

  @Option(names = "--stop", description = "Default: the protocol's own.")
  @Nullable String stop;

  @Option(names = "--queries", description = "Default: ${DEFAULT-VALUE}.")
  int queries = 10;

  @Option(names = "--targets", description = "Targets in each query (default: ${DEFAULT-VALUE}).")
  int targets = 1;

  @Option(
      names = "--screen",
      paramLabel = "SOURCES",
      description = "Ask from so many sources to a set of one in 200 of the peer's nodes.")
  int screen;

  @Option(names = "--hide-keys", description = "Do not tell the peer the targets.")
  boolean hideKeys;

  @Option(
      names = "--baselines",
      description = "Also time Cypher's shortestPath, and the engine without an index.")
  boolean baselines;

  private @Nullable SplitGraph graph;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmark()).execute(arguments));
  }

  @Override
  void load() throws IOException {
    graph =
        folder != null
            ? SplitGraph.read(folder)
            : dense > 0
                ? Generator.dense(dense)
                : Generator.scaleFree(sizes[0], sizes[1], sizes[2]);
  }

  @Override
  Side build(Party bank) {
    return new Side(requireNonNull(graph).index(bank));
  }

  @Override
  void measure(Pair pair) {
    SplitGraph graph = requireNonNull(this.graph);
    report("%s: %d nodes, %d edges", graph.name, graph.nodes, graph.sources.length);
    double bound = maxDistance == null ? Double.MAX_VALUE : maxDistance;
    List<Workload.Item> workload =
        screen > 0
            ? Workload.screening(graph, queries, screen, bound)
            : Workload.of(graph, queries, targets, bound);
    String rule =
        stop != null
            ? stop
            : QueryOptions.protocolNamed(protocol)
                .defaultStop(graph.weights == null, maxDistance != null)
                .label();
    QueryOptions options =
        new QueryOptions(
            PlainBank.INDEX,
            protocol,
            rule,
            maxDistance,
            1,
            null,
            false,
            false,
            QueryOptions.DEFAULT_SETTLE_SECONDS,
            Filter.NONE,
            hideKeys);
    Timings.of(graph, workload, pair.bank(), options).report(protocol + ", " + rule);
    if (baselines) {
      report(
          "Cypher shortestPath on the merged graph: %.4f s",
          CypherBaseline.time(graph, workload, pair.home().resolve("neo4j")));
      NoIndexBaseline.Cost cost = NoIndexBaseline.extrapolate(graph);
      report(
          "No index, 32 bits, no pruning (extrapolated): %.1f s, %.0f MB",
          cost.seconds(), cost.megabytes());
    }
  }
}
