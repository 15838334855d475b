package org.blindhop.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;
import org.neo4j.io.fs.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times queries between two processes over the real bridge. Both run this class; the second is the
 * answerer.
 */
@Command(
    name = "./benchmark",
    subcommands = {OverlayBenchmark.class, VaultBenchmark.class},
    sortOptions = false,
    description = "Times queries on a new index, with all preprocessing counted.")
public final class Benchmark implements Callable<Integer> {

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

  @Option(
      names = "--public",
      split = ",",
      paramLabel = "NODES,EDGES",
      hideParamSyntax = true,
      description =
          "Join both banks to a generated public graph. It has no portal, which changes no step of a bounded run.")
  int @Nullable [] publicSizes;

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

  @Option(
      names = "--round-trip",
      paramLabel = "MILLIS",
      description = "Latency to add to the link.")
  int roundTripMillis;

  @Option(
      names = "--baselines",
      description = "Also time Cypher's shortestPath, and the engine without an index.")
  boolean baselines;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  @Option(names = "--answer-in", hidden = true)
  @Nullable Path answererHome;

  private final String[] arguments;
  private final PeakHeap heap = new PeakHeap();

  private Benchmark(String[] arguments) {
    this.arguments = arguments;
  }

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmark(arguments)).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    SplitGraph graph =
        folder != null
            ? SplitGraph.read(folder)
            : dense > 0
                ? Generator.dense(dense)
                : Generator.scaleFree(sizes[0], sizes[1], sizes[2]);
    Path home =
        answererHome == null ? Files.createTempDirectory("blindhop-benchmark") : answererHome;
    if (answererHome != null) {
      answer(graph, home);
      return 0;
    }
    try {
      double bound = maxDistance == null ? Double.MAX_VALUE : maxDistance;
      List<Workload.Item> workload =
          screen > 0
              ? Workload.screening(graph, queries, screen, bound)
              : Workload.of(graph, queries, targets, bound);
      ask(graph, workload, home);
      if (baselines) {
        report(
            "Cypher shortestPath on the merged graph: %.4f s",
            CypherBaseline.time(graph, workload, home.resolve("neo4j")));
        NoIndexBaseline.Cost cost = NoIndexBaseline.extrapolate(graph);
        report(
            "No index, 32 bits, no pruning (extrapolated): %.1f s, %.0f MB",
            cost.seconds(), cost.megabytes());
      }
      return 0;
    } finally {
      FileUtils.deleteDirectory(home);
    }
  }

  private void ask(SplitGraph graph, List<Workload.Item> workload, Path home) throws Exception {
    WarmUp.run(home.resolve("warm-up"));
    long start = System.nanoTime();
    HbIndex index = joined(graph.index(Party.ASKER));
    double indexSeconds = secondsSince(start);
    Process answerer = startAnswerer(home.resolve("answerer"));
    try (PlainBank bank =
            new PlainBank(Party.ASKER, home.resolve("asker"), index, PlainBank.DEFAULT_LIMITS);
        BufferedReader replies = answerer.inputReader(UTF_8);
        PrintStream requests = new PrintStream(answerer.getOutputStream(), true, UTF_8)) {
      requests.println(bank.fingerprint());
      int port = Integer.parseInt(replies.readLine());
      Fingerprint fingerprint = Fingerprint.parse(replies.readLine()).orElseThrow();
      report("%s: %d nodes, %d edges", graph.name, graph.nodes, graph.sources.length);
      report("Asker's index: %s", describe(index, indexSeconds));
      report("Answerer's index: %s", replies.readLine());
      try (Relay relay = new Relay(port, Duration.ofMillis(roundTripMillis))) {
        bank.trust(roundTripMillis > 0 ? relay.port() : port, List.of(fingerprint), "");
        measure(graph, workload, bank);
      }
      requests.println();
      report("Peak heap: asker %d MB, answerer %s MB", heap.megabytes(), replies.readLine());
    } finally {
      answerer.destroyForcibly().waitFor();
    }
  }

  private HbIndex joined(HbIndex index) {
    return publicSizes == null
        ? index
        : index.joinedWith(
            PublicIndex.build(
                    Generator.registry(publicSizes[0], publicSizes[1], 1, false)
                        .whole(Orientation.UNDIRECTED, node -> List.of()),
                    new PublicSettings(1, 1, LabelMemory.of(0)),
                    Progress.NONE)
                .asPublicPart());
  }

  private void measure(SplitGraph graph, List<Workload.Item> workload, PlainBank bank) {
    String rule =
        stop != null
            ? stop
            : QueryOptions.protocolNamed(protocol)
                .defaultStop(graph.weights == null, maxDistance != null)
                .label();
    QueryOptions options =
        new QueryOptions(PlainBank.INDEX, protocol, rule, maxDistance, 1, null, false, false);
    List<Answer> answers = new ArrayList<>();
    List<Double> seconds = new ArrayList<>();
    for (Workload.Item item : workload) {
      long start = System.nanoTime();
      Answer answer =
          bank.ask(
              item.sources().stream().map(graph.keys::apply).toList(),
              item.targets().stream().map(graph.keys::apply).toList(),
              options,
              Cancellation.NEVER);
      seconds.add(secondsSince(start));
      answers.add(answer);
      if (!answer.distances().stream()
          .map(units -> Workload.value(units, answer.decimals()))
          .toList()
          .equals(item.expected())) {
        throw new IllegalStateException("A distance differs from that in the merged graph.");
      }
    }
    Function<ToDoubleFunction<Answer>, Double> mean =
        fact -> answers.stream().mapToDouble(fact).average().orElseThrow();
    report(
        "%s, %s, mean of %d: %.3f s, %.2f MB, %.0f rounds, %.1f iterations (first %.3f s, median %.3f s, slowest %.3f s)",
        protocol,
        rule,
        answers.size(),
        seconds.stream().mapToDouble(s -> s).average().orElseThrow(),
        mean.apply(a -> a.bytes() / 1e6),
        mean.apply(a -> (double) a.rounds()),
        mean.apply(Answer::iterations),
        seconds.get(0),
        seconds.stream().sorted().toList().get(seconds.size() / 2),
        Collections.max(seconds));
  }

  private Process startAnswerer(Path home) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(
        List.of(
            "-Xmx" + Runtime.getRuntime().maxMemory(),
            "-cp",
            System.getProperty("java.class.path"),
            Benchmark.class.getName()));
    command.addAll(List.of(arguments));
    command.add("--answer-in=" + home);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private void answer(SplitGraph graph, Path home) throws Exception {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    WarmUp.run(home.resolve("warm-up"));
    long start = System.nanoTime();
    HbIndex index = joined(graph.index(Party.ANSWERER));
    String description = describe(index, secondsSince(start));
    try (PlainBank bank = new PlainBank(Party.ANSWERER, home, index, PlainBank.DEFAULT_LIMITS)) {
      bank.trust(1, List.of(Fingerprint.parse(requests.readLine()).orElseThrow()), "");
      report("%d%n%s%n%s", bank.port(), bank.fingerprint(), description);
      requests.readLine();
      report("%d", heap.megabytes());
    }
  }

  private static String describe(HbIndex index, double seconds) {
    return String.format(
        Locale.ROOT,
        "%.1f s, %d boundary nodes, %d hidden, %d arcs, %d label entries",
        seconds,
        index.cut().ours().keys().size(),
        index.hiddenVertexCount(),
        index.boundaryGraph().arcs().count(),
        index.labelCount());
  }
}
