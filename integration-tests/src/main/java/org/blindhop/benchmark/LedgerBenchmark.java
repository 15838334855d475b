package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;
import static org.blindhop.benchmark.Report.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Queries with a window and in the order of time, and LDBC FinBench's complex read 3 where the
 * folder has its questions.
 */
@Command(
    name = "ledger",
    sortOptions = false,
    description = "Times queries with filters on a ledger of transfers.")
final class LedgerBenchmark extends PairedBenchmark {
  private static final int BOUND = 6;

  @Option(
      names = "--ledger",
      required = true,
      description = "A folder with accounts.csv.gz, transfers.csv.gz and perhaps questions.csv.gz.")
  @Nullable Path folder;

  @Option(names = "--queries", description = "Of each kind (default: ${DEFAULT-VALUE}).")
  int queries = 60;

  /** The shortest path of transfers strictly between two times. */
  private record Read3(int source, int target, long after, long before) {}

  private @Nullable Ledger ledger;

  @Override
  void load() throws IOException {
    ledger = Ledger.read(requireNonNull(folder));
  }

  @Override
  Side build(Party bank) {
    return new Side(requireNonNull(ledger).index(bank));
  }

  @Override
  void measure(Pair pair) throws IOException {
    Ledger ledger = requireNonNull(this.ledger);
    long[] times =
        IntStream.range(0, ledger.payments().size()).mapToLong(ledger::millisOf).sorted().toArray();
    Random random = new Random(1);
    Function<Boolean, Filter> window =
        ordered ->
            new Filter(
                Ledger.at(times[random.nextInt(times.length / 4)]),
                Ledger.at(times[times.length - 1 - random.nextInt(times.length / 4)]),
                null,
                ordered);
    Map<String, Supplier<Filter>> kinds = new LinkedHashMap<>();
    kinds.put("Unfiltered", () -> Filter.NONE);
    kinds.put("In a new window", () -> window.apply(false));
    kinds.put("Time-ordered, in a new window", () -> window.apply(true));
    Map<String, Timings> timings = new LinkedHashMap<>();
    // In turns, so that no kind has a warmer process than another.
    for (int query = 0; query < queries; query++) {
      kinds.forEach(
          (name, filter) ->
              askAtRandom(
                  pair.bank(),
                  filter.get(),
                  random,
                  timings.computeIfAbsent(name, unused -> new Timings())));
    }
    timings.forEach((name, each) -> each.report(name + ", within 6 hops"));
    Path questions = requireNonNull(folder).resolve("questions.csv.gz");
    if (Files.exists(questions)) {
      complexRead3(pair, SplitGraph.rows(questions));
    }
  }

  /**
   * From a payer at the asker to an account of the answerer's, which is within the bound if one is.
   */
  private void askAtRandom(PlainBank bank, Filter filter, Random random, Timings timings) {
    Ledger ledger = requireNonNull(this.ledger);
    SplitGraph graph = ledger.graph();
    int source =
        random
            .ints(0, graph.sources.length)
            .map(edge -> graph.sources[edge])
            .filter(node -> graph.owner(node) == Party.ASKER)
            .findFirst()
            .orElseThrow();
    double[] unfiltered = ledger.hops(source, Filter.NONE, BOUND);
    int[] candidates =
        random
            .ints(0, graph.nodes)
            .filter(node -> graph.owner(node) == Party.ANSWERER)
            .limit(100)
            .toArray();
    int target =
        Arrays.stream(candidates)
            .filter(node -> unfiltered[node] <= BOUND)
            .findFirst()
            .orElse(candidates[0]);
    timings.check(
        () ->
            bank.ask(
                graph.keys.apply(source),
                List.of(graph.keys.apply(target)),
                withinHops(BOUND, filter),
                Cancellation.NEVER),
        List.of(ledger.hops(source, filter, BOUND)[target]));
  }

  /**
   * Without a bound, as LDBC has it. Cypher's answers are the oracle. A question with no account of
   * the asker's is not its to ask.
   */
  private void complexRead3(Pair pair, List<String[]> rows) {
    Ledger ledger = requireNonNull(this.ledger);
    SplitGraph graph = ledger.graph();
    List<Read3> questions =
        rows.stream()
            .filter(
                row ->
                    ledger.numbers().containsKey(row[0])
                        && ledger.numbers().containsKey(row[1])
                        && !row[0].equals(row[1]))
            .map(
                row ->
                    new Read3(
                        requireNonNull(ledger.numbers().get(row[0])),
                        requireNonNull(ledger.numbers().get(row[1])),
                        Long.parseLong(row[2]),
                        Long.parseLong(row[3])))
            .filter(
                question ->
                    graph.owner(question.source()) == Party.ASKER
                        || graph.owner(question.target()) == Party.ASKER)
            .toList();
    List<Double> expected = new ArrayList<>();
    try (CypherBaseline merged =
        new CypherBaseline(graph, Optional.of(ledger::millisOf), pair.home().resolve("neo4j"))) {
      double seconds =
          CypherBaseline.secondsEach(
              questions,
              question ->
                  expected.add(
                      merged.hopsBetween(
                          question.source(),
                          question.target(),
                          question.after(),
                          question.before())));
      report("Complex read 3 in Cypher on the merged graph: %.4f s", seconds);
    }
    Timings timings = new Timings();
    for (int i = 0; i < questions.size(); i++) {
      Read3 question = questions.get(i);
      Filter window =
          new Filter(Ledger.at(question.after() + 1), Ledger.at(question.before()), null, false);
      QueryOptions options =
          new QueryOptions(
              PlainBank.INDEX,
              Protocols.DEFAULT.name(),
              StopRule.CONVERGED.label(),
              null,
              1,
              null,
              false,
              false,
              QueryOptions.DEFAULT_SETTLE_SECONDS,
              window,
              false);
      timings.check(
          () ->
              pair.bank()
                  .ask(
                      endAt(question.source()),
                      endAt(question.target()),
                      options,
                      Cancellation.NEVER),
          List.of(expected.get(i)));
    }
    timings.report(
        "Complex read 3, %d of them with a path"
            .formatted(
                expected.stream().limit(questions.size()).filter(hops -> !hops.isNaN()).count()));
  }

  private Function<AskedIndex, List<End>> endAt(int account) {
    SplitGraph graph = requireNonNull(ledger).graph();
    String key = graph.keys.apply(account);
    return index ->
        List.of(
            graph.owner(account) == Party.ASKER
                ? End.ours(index.find(key).orElseThrow())
                : End.remote(EndName.Kind.KEY, key));
  }
}
