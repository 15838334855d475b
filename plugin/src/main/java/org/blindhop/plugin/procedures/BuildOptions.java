package org.blindhop.plugin.procedures;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.blindhop.plugin.catalog.IndexState;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.Projection;

/** What the procedures that project a graph read alike. */
final class BuildOptions {
  private static final int DEFAULT_CONCURRENCY = 4;
  private static final int MAX_CONCURRENCY = 64;

  /** For an undirected graph with keywords. */
  static final List<String> KEYWORD_GRAPH_KEYS =
      keys(
          Stream.concat(Projection.COMMON_KEYS.stream(), Keywords.KEYS.stream()).toList(),
          "nodeWeightProperty",
          "replace");

  private BuildOptions() {}

  static List<String> keys(List<String> some, String... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toList();
  }

  static int concurrency(ConfigMap config) {
    return Math.min(
        Runtime.getRuntime().availableProcessors(),
        config
            .wholeNumber("concurrency", 1, MAX_CONCURRENCY)
            .map(Long::intValue)
            .orElse(DEFAULT_CONCURRENCY));
  }

  /** Labels are the keywords unless a property is named. */
  static Projection withKeywords(ConfigMap config) {
    return Projection.of(
        config.withDefault("keywordLabels", config.text("keywordProperty").isEmpty()));
  }

  static String status(LiveIndex<?> index) {
    IndexState<?> state = index.state();
    if (state.index().isEmpty()) {
      return state.problem().isPresent() ? "FAILED" : "BUILDING";
    }
    return index.catchesUpAtOnce() ? "ONLINE" : "CATCHING_UP";
  }

  static long millisSince(long startNanos) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }
}
