package org.blindhop.benchmark;

import java.util.List;
import java.util.Locale;

/** The benchmarks' clock and output. */
final class Report {
  private Report() {}

  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
  static void report(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
