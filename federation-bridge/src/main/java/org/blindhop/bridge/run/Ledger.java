package org.blindhop.bridge.run;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditLog;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.SealedResult;
import org.jspecify.annotations.Nullable;

/** Writes down each request once, in the audit log and in the counters. */
final class Ledger {
  private final AuditLog audit;
  private final OperatorLog log;
  private final Map<String, LongAdder> counters = new ConcurrentHashMap<>();

  Ledger(AuditLog audit, OperatorLog log) {
    this.audit = audit;
    this.log = log;
  }

  Entry outgoing(UUID queryId, String peer, String action, Caller caller) {
    return new Entry(
        queryId,
        peer,
        AuditEvent.OUT,
        action,
        orNull(caller.user()),
        orNull(caller.database()),
        caller.index());
  }

  Entry incoming(UUID queryId, Peer peer, String action, String index) {
    return new Entry(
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

  void count(String counter, long amount) {
    counters.computeIfAbsent(counter, name -> new LongAdder()).add(amount);
  }

  long total(String counter) {
    LongAdder adder = counters.get(counter);
    return adder == null ? 0 : adder.sum();
  }

  /** A request under way. It gathers facts until it ends, and only its first ending counts. */
  final class Entry {
    private final UUID queryId;
    private final String peer;
    private final String direction;
    private final String action;
    private final @Nullable String user;
    private final @Nullable String database;
    private final String index;
    private final long startNanos = System.nanoTime();
    private final Set<String> disclosed = new LinkedHashSet<>();
    private Optional<QueryOptions> options = Optional.empty();
    private List<EndName> ends = List.of();
    private Optional<Privacy> spent = Optional.empty();
    private LongSupplier bytes = () -> 0;
    private long pairs;
    private int iterations;
    private boolean ended;

    private Entry(
        UUID queryId,
        String peer,
        String direction,
        String action,
        @Nullable String user,
        @Nullable String database,
        String index) {
      this.queryId = queryId;
      this.peer = peer;
      this.direction = direction;
      this.action = action;
      this.user = user;
      this.database = database;
      this.index = index;
    }

    UUID queryId() {
      return queryId;
    }

    void over(Wire wire) {
      long before = wire.connection().bytes();
      bytes = () -> wire.connection().bytes() - before;
    }

    /** Stops counting bytes, since another request may use the wire next. */
    void leaves() {
      long total = bytes();
      bytes = () -> total;
    }

    long bytes() {
      return bytes.getAsLong();
    }

    void asks(QueryOptions asked, List<EndName> named) {
      options = Optional.of(asked);
      ends = named;
    }

    /**
     * From here on the run counts as having happened, even if it fails: its length may have shown.
     */
    void starts(Plan plan, boolean cutsDiffer) {
      charged(plan.shape().pairs());
      spent = Optional.of(plan.shape().privacy()).filter(privacy -> plan.shape().stop().isNoisy());
      discloses("sizes");
      if (cutsDiffer) {
        discloses("cut");
      }
    }

    void charged(long answers) {
      pairs = answers;
    }

    /** Runs a computation and notes what it opened, even if it fails. */
    SealedResult computes(Conversation conversation, Supplier<SealedResult> work) {
      Session session = conversation.session();
      session.startRun();
      SealedResult result;
      try {
        result = conversation.computing(work);
      } finally {
        session.opener().opened().forEach(opened -> discloses(opened.label()));
      }
      iterations = result.iterations();
      discloses(Disclosure.DISTANCE.label());
      return result;
    }

    void discloses(String what) {
      disclosed.add(what);
    }

    /** Throws if the entry cannot be written, so that no answer goes out unrecorded. */
    void answered() {
      if (!end(AuditEvent.ANSWERED, null)) {
        throw new PeerException(
            PeerException.Kind.FAILED,
            "The audit log cannot be written, so no answer is given. The server's log has the cause.");
      }
    }

    void unanswered(boolean refused, @Nullable String reason) {
      end(refused ? AuditEvent.REFUSED : AuditEvent.FAILED, Text.sentence(reason));
    }

    /** Only an abort's message is known to name nothing private. */
    void unanswered(Throwable failure) {
      unanswered(
          failure instanceof PeerException fault && fault.kind() == PeerException.Kind.REFUSED,
          failure instanceof AbortException
              ? failure.getMessage()
              : failure.getClass().getSimpleName());
    }

    private boolean end(String outcome, @Nullable String reason) {
      if (ended) {
        return true;
      }
      ended = true;
      long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
      // A pending interrupt would close the log's file in the middle of the write.
      boolean interrupted = Thread.interrupted();
      try {
        audit.append(event(outcome, reason, millis));
        count(direction + "." + outcome, 1);
        count(direction + ".millis", millis);
        count("bytes", bytes());
        return true;
      } catch (IOException e) {
        count(direction + "." + AuditEvent.FAILED, 1);
        log.warn("The audit log cannot be written: " + Text.sentence(e.toString()));
        return false;
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    private AuditEvent event(String outcome, @Nullable String reason, long millis) {
      return new AuditEvent(
          queryId.toString(),
          peer,
          direction,
          action,
          user,
          database,
          index,
          outcome,
          reason,
          options.map(QueryOptions::protocol).orElse(null),
          options.map(QueryOptions::stop).orElse(null),
          options.map(QueryOptions::maxDistance).orElse(null),
          names(EndName.Kind.KEY),
          names(EndName.Kind.SET),
          pairs,
          List.copyOf(disclosed),
          spent.map(Privacy::epsilon).orElse(0.0),
          spent.map(Privacy::delta).orElse(0.0),
          iterations,
          bytes(),
          millis);
    }

    private List<String> names(EndName.Kind kind) {
      return ends.stream().filter(end -> end.kind() == kind).map(EndName::name).toList();
    }
  }
}
