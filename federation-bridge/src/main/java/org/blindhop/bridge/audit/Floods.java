package org.blindhop.bridge.audit;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds the lines that a peer can cause at no cost to its quota. Past its allowance for the hour,
 * such requests are counted, and each minute's become one entry for each action and outcome.
 */
final class Floods {
  static final int LINES_PER_HOUR = 200;

  private static final Duration FOLD_FOR = Duration.ofMinutes(1);

  private record Fold(Instant since, AuditEvent counted) {}

  private final Map<String, Deque<Instant>> written = new HashMap<>();
  private final Map<List<String>, Fold> folds = new HashMap<>();

  /** Returns false if the event may have a line of its own. */
  synchronized boolean fold(AuditEvent event, Instant now) {
    Deque<Instant> times = written.computeIfAbsent(event.peer(), peer -> new ArrayDeque<>());
    while (!times.isEmpty() && !times.getFirst().plus(Duration.ofHours(1)).isAfter(now)) {
      times.removeFirst();
    }
    if (times.size() < LINES_PER_HOUR) {
      times.add(now);
      return false;
    }
    folds.merge(
        List.of(event.peer(), event.action(), event.outcome()),
        new Fold(now, event),
        (old, fresh) ->
            new Fold(
                old.since(),
                event.endingAs(event.outcome(), event.reason(), old.counted().requests() + 1)));
    return true;
  }

  /** Removes the entries whose minute is over. */
  synchronized List<AuditEvent> takeDue(Instant now) {
    List<Fold> due =
        folds.values().stream().filter(fold -> !fold.since().plus(FOLD_FOR).isAfter(now)).toList();
    folds.values().removeAll(due);
    return due.stream().map(Fold::counted).toList();
  }
}
