package org.blindhop.plugin.store;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Projection;

/** The commits that one index has not taken in yet, by transaction id. */
final class Backlog {
  /**
   * Past this, reading the store again is as cheap as keeping up, and needs no memory meanwhile. A
   * change takes a few hundred bytes, so a small heap keeps fewer.
   */
  static final long MAX_WEIGHT = Math.min(1 << 20, Runtime.getRuntime().maxMemory() >> 13);

  final Projection projection;
  private final NavigableMap<Long, List<Change>> commits = new TreeMap<>();
  private long takenUpTo;
  private long droppedUpTo;
  private long weight;
  private volatile boolean scanning = true;
  private volatile Runnable onChange = () -> {};

  Backlog(Projection projection) {
    this.projection = projection;
  }

  void onChange(Runnable listener) {
    onChange = listener;
  }

  synchronized void add(long transaction, List<Change> changes) {
    if (!changes.isEmpty()) {
      onChange.run();
    }
    put(transaction, changes);
  }

  /** Wakes nobody. A commit that comes both from the log and from its writer counts once. */
  synchronized void put(long transaction, List<Change> changes) {
    if (lacks(transaction)) {
      commits.put(transaction, changes);
      weight += 1 + changes.size();
    }
    if (weight > MAX_WEIGHT) {
      drop(commits.lastKey());
      commits.clear();
      weight = 0;
    }
  }

  /** Leaves a gap on purpose, which is not worth filling from the log. */
  synchronized void drop(long transaction) {
    droppedUpTo = Math.max(droppedUpTo, transaction);
  }

  synchronized boolean hasDropped() {
    return droppedUpTo > takenUpTo;
  }

  synchronized boolean lacks(long transaction) {
    return transaction > takenUpTo && !commits.containsKey(transaction);
  }

  synchronized boolean isTakenUpTo(long transaction) {
    return takenUpTo >= transaction;
  }

  boolean isScanning() {
    return scanning;
  }

  void startScan() {
    scanning = true;
  }

  synchronized boolean isCompleteUpTo(long transaction) {
    return commits.headMap(transaction, true).size() == transaction - takenUpTo;
  }

  /** Removes the commits up to a transaction, and returns their changes if none is missing. */
  synchronized Optional<List<Change>> take(long transaction) {
    boolean complete = isCompleteUpTo(transaction);
    scanning = false;
    return Optional.of(skipTo(transaction)).filter(changes -> complete);
  }

  synchronized List<Change> skipTo(long transaction) {
    Map<Long, List<Change>> due = commits.headMap(transaction, true);
    List<Change> changes = due.values().stream().flatMap(List::stream).toList();
    weight -= due.size() + changes.size();
    due.clear();
    takenUpTo = transaction;
    return changes;
  }
}
