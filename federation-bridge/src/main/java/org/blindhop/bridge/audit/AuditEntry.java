package org.blindhop.bridge.audit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.jspecify.annotations.Nullable;

/** A request under way. It gathers facts until it ends, and only its first ending counts. */
public final class AuditEntry {
  private final AuditTrail trail;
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

  AuditEntry(
      AuditTrail trail,
      UUID queryId,
      String peer,
      String direction,
      String action,
      @Nullable String user,
      @Nullable String database,
      String index) {
    this.trail = trail;
    this.queryId = queryId;
    this.peer = peer;
    this.direction = direction;
    this.action = action;
    this.user = user;
    this.database = database;
    this.index = index;
  }

  public UUID queryId() {
    return queryId;
  }

  public void over(Wire wire) {
    long before = wire.connection().bytes();
    bytes = () -> wire.connection().bytes() - before;
  }

  /** Stops counting bytes, since another request may use the wire next. */
  public void leaves() {
    long total = bytes();
    bytes = () -> total;
  }

  public long bytes() {
    return bytes.getAsLong();
  }

  public void asks(QueryOptions asked, List<EndName> named) {
    options = Optional.of(asked);
    ends = named;
  }

  /**
   * From here on the run counts as having happened, even if it fails: its length may have shown.
   */
  public void starts(QueryShape shape) {
    charged(shape.pairs());
    spent = Optional.of(shape.privacy()).filter(privacy -> shape.stop().isNoisy());
    discloses("sizes");
  }

  public void charged(long answers) {
    pairs = answers;
  }

  /** Runs a computation and notes what it opened, even if it fails. */
  public SealedResult computes(Session session, Supplier<SealedResult> work) {
    session.startRun();
    SealedResult result;
    try {
      result = work.get();
    } finally {
      session.opener().opened().forEach(opened -> discloses(opened.label()));
    }
    iterations = result.iterations();
    discloses(Disclosure.DISTANCE.label());
    return result;
  }

  public void discloses(String what) {
    disclosed.add(what);
  }

  /** Throws if the entry cannot be written, so that no answer goes out unrecorded. */
  public void answered() {
    if (!end(AuditEvent.ANSWERED, null)) {
      throw new PeerException(
          PeerException.Kind.FAILED,
          "The audit log cannot be written, so no answer is given. The server's log has the cause.");
    }
  }

  public void unanswered(boolean refused, @Nullable String reason) {
    end(refused ? AuditEvent.REFUSED : AuditEvent.FAILED, Text.sentence(reason));
  }

  /** Only an abort's message is known to name nothing private. */
  public void unanswered(Throwable failure) {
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
    return trail.record(event(outcome, reason, millis));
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
