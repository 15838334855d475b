package org.blindhop.bridge.audit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** Hands out an entry for each request, and writes it down once, in the log and in the totals. */
public final class AuditTrail {
  private final AuditLog audit;
  private final OperatorLog log;
  private final Map<List<String>, LongAdder> totals = new ConcurrentHashMap<>();

  public AuditTrail(AuditLog audit, OperatorLog log) {
    this.audit = audit;
    this.log = log;
  }

  public AuditEntry outgoing(UUID queryId, String peer, String action, Caller caller) {
    return new AuditEntry(
        this,
        queryId,
        peer,
        AuditEvent.OUT,
        action,
        orNull(caller.user()),
        orNull(caller.database()),
        caller.index());
  }

  public AuditEntry incoming(UUID queryId, Peer peer, String action, String index) {
    return new AuditEntry(
        this,
        queryId,
        peer.name(),
        AuditEvent.IN,
        action,
        null,
        peer.database().orElse(null),
        Text.sentence(index));
  }

  private static @Nullable String orNull(String name) {
    return name.isEmpty() ? null : name;
  }

  /** Returns whether the event is on disk. */
  boolean record(AuditEvent event) {
    // A pending interrupt would close the log's file in the middle of the write.
    boolean interrupted = Thread.interrupted();
    try {
      audit.append(event);
      total(event.direction(), event.outcome()).increment();
      total(event.direction(), "millis").add(event.millis());
      total("bytes").add(event.bytes());
      return true;
    } catch (IOException e) {
      total(event.direction(), AuditEvent.FAILED).increment();
      log.warn("The audit log cannot be written: " + Text.sentence(e.toString()));
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Since the server started, like the other totals. */
  public long requests(String direction, String outcome) {
    return total(direction, outcome).sum();
  }

  public long millis(String direction) {
    return total(direction, "millis").sum();
  }

  public long bytes() {
    return total("bytes").sum();
  }

  private LongAdder total(String... name) {
    return totals.computeIfAbsent(List.of(name), unused -> new LongAdder());
  }
}
