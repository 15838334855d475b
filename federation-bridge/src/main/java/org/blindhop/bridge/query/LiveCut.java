package org.blindhop.bridge.query;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Our side of the cut in one version of an index. Times are those of {@link #now}. */
public interface LiveCut {
  /** The time of what a build found in the store. */
  long LONG_AGO = Long.MIN_VALUE / 2;

  /** A link that a commit took away. */
  record Removal(CutLink link, long millis) {}

  /** Milliseconds on a clock that never jumps. */
  static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /**
   * Tells what must be removed from another version, and then added, to give this one. Between
   * versions of one index that costs about what changed. A link may be both removed and added.
   */
  void changesSince(Optional<LiveCut> other, Consumer<CutLink> removed, Consumer<CutLink> added);

  /** Since when we have a link. */
  long addedAt(CutLink link);

  /** The removals after a time, the latest first. Only so many are remembered. */
  List<Removal> removalsAfter(long millis);

  /** Before this nothing is known of commits: when a stored index was loaded, or else long ago. */
  long watchedSince();

  /**
   * Our records of the relationships of any weight on a link: those that start at our node, or the
   * others.
   */
  List<Payment> paymentsOn(CutLink link, boolean paidByUs);

  /** Whether our {@code excludeLabels} bar a node. */
  boolean excludes(String key);
}
