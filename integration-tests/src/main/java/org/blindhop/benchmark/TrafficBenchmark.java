package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Queries back to back, first at rest and then while payments arrive and expire at both banks. */
@Command(
    name = "traffic",
    sortOptions = false,
    description = "Times queries under a stream of payments.")
final class TrafficBenchmark extends PairedBenchmark {
  private static final int RESTING_QUERIES = 40;
  private static final int MOST_CHECKED = 100;

  @Option(
      names = "--graph",
      required = true,
      description = "A folder with nodes.csv.gz and edges.csv.gz, without weights.")
  @Nullable Path folder;

  @Option(
      names = "--per-second",
      description = "Payments, and as many deletions (default: ${DEFAULT-VALUE}).")
  int perSecond = 500;

  @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
  int seconds = 600;

  @Option(names = "--max-distance", description = "Default: ${DEFAULT-VALUE}.")
  int maxDistance = 6;

  /** An answer, and the ticks that both banks had committed before it and either had after it. */
  private record Asked(int source, int target, double distance, int ticksBefore, int ticksAfter) {}

  private @Nullable SplitGraph graph;

  @Override
  void load() throws IOException {
    graph = SplitGraph.read(requireNonNull(folder));
  }

  @Override
  Side build(Party bank) {
    MemoryIndex data = requireNonNull(graph).data(bank, Map.of());
    data.commit();
    PaymentStream.Writer writer = new PaymentStream(graph, perSecond).new Writer(bank, data);
    return new Side(
        data::latest,
        order -> {
          switch (order) {
            case "start" -> writer.start();
            case "stop" -> writer.stop();
            case "ticks" -> {
              return Integer.toString(writer.ticks());
            }
            default -> ManagementFactory.getMemoryMXBean().gc();
          }
          return Long.toString(
              ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
        });
  }

  @Override
  void measure(Pair pair) throws InterruptedException {
    SplitGraph graph = requireNonNull(this.graph);
    QueryOptions options = withinHops(maxDistance, Filter.NONE);
    Timings resting =
        Timings.of(
            graph, Workload.of(graph, RESTING_QUERIES, 1, maxDistance), pair.bank(), options);
    resting.report("At rest");

    pair.orders().give("start");
    Thread.sleep(
        PaymentStream.TICK.toMillis()
            * (PaymentStream.LIFETIME_TICKS + PaymentStream.LONGEST_DELAY_TICKS));
    Timings busy = new Timings();
    List<Asked> asked = new ArrayList<>();
    Random random = new Random(1);
    long start = System.nanoTime();
    for (int fifth = 1; fifth <= 5; fifth++) {
      while (secondsSince(start) < seconds * fifth / 5.0) {
        asked.add(askOnce(pair, random, busy, options));
      }
      Both<String> heaps = pair.orders().give("collect");
      report(
          "After %.0f s the heaps hold %s and %s MB",
          secondsSince(start), heaps.asker(), heaps.answerer());
    }
    pair.orders().give("stop");
    busy.report("Under %d payments a second".formatted(perSecond));
    report(
        "95th percentile %.3f s: %.1f times the resting median",
        busy.quantile(0.95), busy.quantile(0.95) / resting.quantile(0.5));
    Graph still = graph.merged();
    int step = Math.max(1, asked.size() / MOST_CHECKED);
    IntStream.iterate(0, i -> i < asked.size(), i -> i + step)
        .forEach(i -> check(asked.get(i), still));
  }

  private Asked askOnce(Pair pair, Random random, Timings timings, QueryOptions options) {
    SplitGraph graph = requireNonNull(this.graph);
    Both<Integer> ends =
        Both.each(
            bank ->
                random
                    .ints(0, graph.nodes)
                    .filter(node -> graph.owner(node) == bank)
                    .findFirst()
                    .orElseThrow());
    Both<Integer> before = pair.orders().give("ticks").map(Integer::valueOf);
    double distance =
        timings
            .time(
                () ->
                    pair.bank()
                        .ask(
                            graph.keys.apply(ends.asker()),
                            List.of(graph.keys.apply(ends.answerer())),
                            options,
                            Cancellation.NEVER))
            .get(0);
    Both<Integer> after = pair.orders().give("ticks").map(Integer::valueOf);
    return new Asked(
        ends.asker(),
        ends.answerer(),
        distance,
        Math.min(before.asker(), before.answerer()),
        Math.max(after.asker(), after.answerer()) + 1);
  }

  /**
   * It lies between the distance with all payments that may have counted, and with those that must
   * have.
   */
  private void check(Asked asked, Graph still) {
    int delay = PaymentStream.LONGEST_DELAY_TICKS;
    int lifetime = PaymentStream.LIFETIME_TICKS;
    double least =
        distanceWith(asked, still, asked.ticksBefore() - lifetime - 1, asked.ticksAfter());
    double most =
        distanceWith(asked, still, asked.ticksAfter() - lifetime, asked.ticksBefore() - delay);
    double found = Double.isNaN(asked.distance()) ? maxDistance + 1 : asked.distance();
    if (found < least || found > most) {
      throw new IllegalStateException("A distance fits no state that the banks had.");
    }
  }

  private double distanceWith(Asked asked, Graph still, int firstTick, int endTick) {
    SplitGraph graph = requireNonNull(this.graph);
    PaymentStream stream = new PaymentStream(graph, perSecond);
    Arcs.Builder more = new Arcs.Builder();
    IntStream.range(firstTick, endTick)
        .boxed()
        .flatMap(tick -> stream.startingAt(tick).stream())
        .forEach(transfer -> more.add(transfer.payer(), transfer.payee(), 1));
    if (!graph.directed) {
      more.addAll(more.build().reversed());
    }
    return (double)
        Math.min(
            maxDistance + 1L,
            Search.from(still.with(graph.nodes, more.build()), new int[] {asked.source()})
                .applyAsLong(asked.target()));
  }
}
