package org.blindhop.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;
import org.neo4j.io.fs.FileUtils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A benchmark between two processes over the real bridge. Both run the same command; the second is
 * the answerer.
 */
abstract class PairedBenchmark implements Callable<Integer> {
  private static final String HEAP = "heap";

  @Option(
      names = "--round-trip",
      paramLabel = "MILLIS",
      description = "Latency to add to the link.")
  int roundTripMillis;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  @Option(names = "--answer-in", hidden = true)
  @Nullable Path answererHome;

  @Spec @Nullable CommandSpec command;

  private final PeakHeap heap = new PeakHeap();

  /** One bank's index as it changes, and what else the asker's process may have it do. */
  record Side(
      Supplier<HbIndex> index, Optional<PublicSide> publicGraph, UnaryOperator<String> serve) {
    Side(Supplier<HbIndex> index, UnaryOperator<String> serve) {
      this(index, Optional.empty(), serve);
    }

    AskedIndex asked() {
      AskedIndex version = publicGraph.map(index.get()::asked).orElseGet(index.get()::asked);
      return version.hasAllHubs() ? version : version.findHubs(Progress.NONE);
    }

    Side(HbIndex index) {
      this(() -> index, order -> "");
    }
  }

  /** The asker's view. */
  record Pair(PlainBank bank, Orders orders, Path home) {}

  /** Gives both sides an order, and returns their replies. */
  interface Orders {
    Both<String> give(String order);
  }

  /** Reads or generates the data. Each process calls it once, before any clock starts. */
  abstract void load() throws IOException;

  abstract Side build(Party bank);

  abstract void measure(Pair pair) throws IOException, InterruptedException;

  @Override
  public final Integer call() throws Exception {
    load();
    Path home =
        answererHome == null ? Files.createTempDirectory("blindhop-benchmark") : answererHome;
    WarmUp.run(home.resolve("warm-up"));
    long start = System.nanoTime();
    Side side = build(answererHome == null ? Party.ASKER : Party.ANSWERER);
    String description = describe(side.index().get(), secondsSince(start));
    if (answererHome != null) {
      answer(side, description, home);
      return 0;
    }
    try {
      report("Asker's index: %s", description);
      ask(side, home);
      return 0;
    } finally {
      FileUtils.deleteDirectory(home);
    }
  }

  private void ask(Side side, Path home) throws Exception {
    Process answerer = startAnswerer(home.resolve("answerer"));
    try (PlainBank bank = new PlainBank(Party.ASKER, home.resolve("asker"), side::asked);
        BufferedReader replies = answerer.inputReader(UTF_8);
        PrintStream orders = new PrintStream(answerer.getOutputStream(), true, UTF_8)) {
      orders.println(bank.fingerprint());
      int port = Integer.parseInt(replies.readLine());
      Fingerprint fingerprint = Fingerprint.parse(replies.readLine()).orElseThrow();
      report("Answerer's index: %s", replies.readLine());
      Iterator<String> lines = replies.lines().iterator();
      Orders both =
          order -> {
            orders.println(order);
            return new Both<>(serve(side, order), lines.next());
          };
      try (Relay relay = new Relay(port, Duration.ofMillis(roundTripMillis))) {
        bank.trust(roundTripMillis > 0 ? relay.port() : port, List.of(fingerprint), "");
        measure(new Pair(bank, both, home));
      }
      Both<String> peaks = both.give(HEAP);
      report("Peak heap: asker %s MB, answerer %s MB", peaks.asker(), peaks.answerer());
    } finally {
      answerer.destroyForcibly().waitFor();
    }
  }

  private String serve(Side side, String order) {
    return order.equals(HEAP) ? Long.toString(heap.megabytes()) : side.serve().apply(order);
  }

  private Process startAnswerer(Path home) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-Xm[sx].*|-XX:[+-].*"))
        .forEach(line::add);
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), Benchmark.class.getName()));
    line.addAll(requireNonNull(command).root().commandLine().getParseResult().originalArgs());
    line.add("--answer-in=" + home);
    return new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private void answer(Side side, String description, Path home) throws IOException {
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (PlainBank bank = new PlainBank(Party.ANSWERER, home, side::asked)) {
      bank.trust(
          1, List.of(Fingerprint.parse(orders.readLine()).orElseThrow()), "\"hiddenKeys\": true,");
      report("%d%n%s%n%s", bank.port(), bank.fingerprint(), description);
      orders.lines().forEach(order -> report("%s", serve(side, order)));
    }
  }

  private static String describe(HbIndex index, double seconds) {
    return String.format(
        Locale.ROOT,
        "%.1f s, %d boundary nodes, %d hidden, %d arcs, %d label entries",
        seconds,
        index.graph().boundary().cardinality(),
        index.hiddenVertexCount(),
        index.boundaryArcCount(),
        index.labelCount());
  }

  static QueryOptions withinHops(double bound, Filter filter) {
    return new QueryOptions(
        PlainBank.INDEX,
        Protocols.DEFAULT.name(),
        StopRule.BOUNDED.label(),
        bound,
        1,
        null,
        false,
        false,
        QueryOptions.DEFAULT_SETTLE_SECONDS,
        filter,
        false);
  }
}
