package org.blindhop.plugin.data;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often each finding holds now, with its cases in the order in which they came. */
final class Findings {
  /** Where findings go. The same code notes them when they come and when they go. */
  interface Notes {
    Notes NONE = (finding, example) -> {};

    void note(Finding finding, @Nullable Object example);

    default void note(Finding finding) {
      note(finding, null);
    }
  }

  final Notes adding = (finding, example) -> change(finding, example, 1);
  final Notes removing = (finding, example) -> change(finding, example, -1);

  private final Map<Finding, Tally> tallies = new EnumMap<>(Finding.class);

  private static final class Tally {
    final Map<Object, Integer> cases = new LinkedHashMap<>();
    long count;
  }

  private void change(Finding finding, @Nullable Object example, int by) {
    Tally tally = tally(finding);
    tally.count += by;
    if (example != null) {
      tally.cases.merge(example, by, (count, more) -> count + more == 0 ? null : count + more);
    }
  }

  long count(Finding finding) {
    return tally(finding).count;
  }

  int count(Finding finding, Object example) {
    return tally(finding).cases.getOrDefault(example, 0);
  }

  /** The oldest first. */
  Stream<Object> cases(Finding finding) {
    return tally(finding).cases.keySet().stream();
  }

  private Tally tally(Finding finding) {
    return tallies.computeIfAbsent(finding, unused -> new Tally());
  }
}
