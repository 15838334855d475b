package org.blindhop.bridge.distance;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.wire.Message;

/**
 * Folds deltas into new bases. A connection serves one run at a time, so a fold takes a new one: it
 * matches the cuts there, lays the sweeps out and makes their masks, while queries go on over the
 * old. Only then does the new one take over.
 */
public final class Folds implements AutoCloseable {
  /**
   * Folding takes processors from the queries, so it rests this many times as long as it worked.
   */
  private static final int REST_PER_WORK = 20;

  /** Each fold is a line in both audit logs, and one that is refused takes no time. */
  private static final Duration SHORTEST_REST = Duration.ofSeconds(10);

  private final AuditTrail trail;
  private final OutgoingRequests requests;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("fold"));
  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile long restsUntilNanos = System.nanoTime();

  public Folds(AuditTrail trail, OutgoingRequests requests) {
    this.trail = trail;
    this.requests = requests;
  }

  /** After a query, on the thread that holds the agreement's connection. */
  void consider(String name, String peerIndex, SharedIndex index, Agreement agreement) {
    List<Message.Sweep> sweeps = KnownGraphs.of(agreement).worthFolding();
    // The hubs of a join follow its queries, so there is nothing to lay out ahead.
    if (!sweeps.isEmpty()
        && index.publicGraph().nodes() == 0
        && System.nanoTime() - restsUntilNanos >= 0
        && !thread.isShutdown()
        && busy.compareAndSet(false, true)) {
      thread.execute(() -> fold(name, peerIndex, index, agreement, sweeps));
    }
  }

  private void fold(
      String name, String peerIndex, SharedIndex index, Agreement old, List<Message.Sweep> sweeps) {
    long start = System.nanoTime();
    try {
      AuditEntry entry = Preparations.entryFor(trail, name, index);
      requests.sendOnNewConnection(
          index.peer(),
          entry,
          Preparations.exchange(entry, peerIndex, index, false, sweeps),
          old::supersede);
    } finally {
      long now = System.nanoTime();
      restsUntilNanos = now + Math.max(SHORTEST_REST.toNanos(), REST_PER_WORK * (now - start));
      busy.set(false);
    }
  }

  @Override
  public void close() {
    Threads.stop(thread);
  }
}
