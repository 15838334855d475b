package org.blindhop.benchmark;

import static org.blindhop.benchmark.Report.secondsSince;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;

/** Checked queries, with the time and the facts of each. */
final class Timings {
  private final List<Double> seconds = new ArrayList<>();
  private final List<Answer> answers = new ArrayList<>();

  static Timings of(
      SplitGraph graph, List<Workload.Item> workload, PlainBank bank, QueryOptions options) {
    Timings timings = new Timings();
    for (Workload.Item item : workload) {
      timings.check(
          () ->
              bank.ask(
                  item.sources().stream().map(graph.keys::apply).toList(),
                  item.targets().stream().map(graph.keys::apply).toList(),
                  options,
                  Cancellation.NEVER),
          item.expected());
    }
    return timings;
  }

  /** The distances have NaN for no path. */
  List<Double> time(Supplier<Answer> query) {
    long start = System.nanoTime();
    Answer answer = query.get();
    seconds.add(secondsSince(start));
    answers.add(answer);
    return answer.distances().stream()
        .map(units -> Workload.value(units, answer.decimals()))
        .toList();
  }

  void check(Supplier<Answer> query, List<Double> expected) {
    if (!time(query).equals(expected)) {
      throw new IllegalStateException("A distance differs from that in the merged graph.");
    }
  }

  /** The time that this share of the queries did not exceed. */
  double quantile(double share) {
    return seconds.stream()
        .sorted()
        .toList()
        .get(Math.min(seconds.size() - 1, (int) (share * seconds.size())));
  }

  private double mean(ToDoubleFunction<Answer> fact) {
    return answers.stream().mapToDouble(fact).average().orElseThrow();
  }

  void report(String what) {
    Report.report(
        "%s, mean of %d: %.3f s, %.2f MB, %.0f rounds, %.1f iterations (first %.3f s, median %.3f s, slowest %.3f s)",
        what,
        answers.size(),
        Report.mean(seconds),
        mean(answer -> answer.bytes() / 1e6),
        mean(answer -> (double) answer.rounds()),
        mean(Answer::iterations),
        seconds.get(0),
        quantile(0.5),
        quantile(1));
  }
}
