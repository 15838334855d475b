package org.blindhop.bridge.audit;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.CheckFailedException;
import org.jspecify.annotations.Nullable;

/** Hands out an entry for each request, and writes it down once, in the log and in the totals. */
public final class AuditTrail {
  private final AuditLog audit;
  private final OperatorLog log;
  private final Floods floods = new Floods();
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

  /** For a check that fails in the background, outside any request. */
  public void failedRefill(String peer, String direction, CheckFailedException failure) {
    new AuditEntry(this, UUID.randomUUID(), peer, direction, "refill", null, null, "")
        .unanswered(failure);
  }

  /** Returns whether the event is on disk or, if it may be and there is a flood, counted. */
  boolean record(AuditEvent event, boolean mayFold) {
    boolean recorded = (mayFold && floods.fold(event, Instant.now())) || append(event);
    if (!event.action().equals(AuditEvent.PREPARE)) {
      total(event.direction(), recorded ? event.outcome() : AuditEvent.FAILED).increment();
      total(event.direction(), "millis").add(event.millis());
      total("bytes").add(event.bytes());
    }
    return recorded;
  }

  /** Writes the floods' entries that are due at that time. */
  public void writeFolded(Instant now) {
    floods.takeDue(now).forEach(this::append);
  }

  /** The sequence number of the new line, which is not yet synced. */
  OptionalLong recordStart(AuditEvent event) {
    return onDisk(() -> audit.write(event));
  }

  boolean sync() {
    return onDisk(
            () -> {
              audit.sync();
              return 0;
            })
        .isPresent();
  }

  private boolean append(AuditEvent event) {
    return onDisk(
            () -> {
              audit.append(event);
              return 0;
            })
        .isPresent();
  }

  private interface Writing {
    long run() throws IOException;
  }

  private OptionalLong onDisk(Writing writing) {
    // A pending interrupt would close the log's file in the middle of the write.
    boolean interrupted = Thread.interrupted();
    try {
      return OptionalLong.of(writing.run());
    } catch (IOException e) {
      log.warn("The audit log cannot be written: " + Text.sentence(e.toString()));
      return OptionalLong.empty();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Since the server started and without preparations, like the other totals. */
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
