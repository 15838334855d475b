package org.blindhop.bridge.audit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.LiveCut;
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
  private long startSequence;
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

  /** When the request began, in the time of {@link LiveCut#now}. */
  public long begunAt() {
    return TimeUnit.NANOSECONDS.toMillis(startNanos);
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
   *
   * @param showsCut the banks send each other their whole cuts
   */
  public void starts(int answers, boolean showsCut) {
    charged(answers);
    // The default δ is known only with the sizes, and is never more than this.
    spent =
        options
            .filter(asked -> asked.stopRule().isNoisy())
            .map(
                asked ->
                    new Privacy(
                        asked.epsilon(),
                        Objects.requireNonNullElse(asked.delta(), Privacy.DEFAULT_DELTA)));
    discloses("sizes");
    if (showsCut) {
      discloses("cut");
    }
    starts();
  }

  public void runs(QueryShape shape) {
    spent = Optional.of(shape.privacy()).filter(privacy -> shape.stop().isNoisy());
  }

  /** Writes the start down, so that a crash cannot hide the run. */
  public void starts() {
    OptionalLong line = trail.recordStart(event(AuditEvent.STARTED, null));
    requireRecorded(line.isPresent());
    startSequence = line.getAsLong();
  }

  /** Waits until the start is on disk. */
  public void syncStart() {
    requireRecorded(trail.sync());
  }

  public void charged(long answers) {
    pairs = answers;
  }

  /** Runs a computation and notes what it opened, even if it fails. */
  public <T> T opening(Session session, Supplier<T> work) {
    session.startRun();
    // Most runs open nothing before their end is synced, and so never wait for the disk here.
    session.opener().beforeFirstOpening(this::syncStart);
    try {
      return work.get();
    } finally {
      session.opener().beforeFirstOpening(() -> {});
      session.opener().opened().forEach(opened -> discloses(opened.label()));
    }
  }

  public void computed(SealedResult result) {
    iterations = result.iterations();
    discloses(Disclosure.DISTANCE.label());
  }

  public void discloses(String what) {
    disclosed.add(what);
  }

  /** Throws if the entry cannot be written, so that no answer goes out unrecorded. */
  public void answered() {
    requireRecorded(end(AuditEvent.ANSWERED, null, false));
  }

  /** For a request that costs no quota and changes nothing, so that a peer may send very many. */
  public void answeredForFree() {
    requireRecorded(end(AuditEvent.ANSWERED, null, true));
  }

  private static void requireRecorded(boolean recorded) {
    if (!recorded) {
      throw new PeerException(
          PeerException.Kind.FAILED,
          "The audit log cannot be written, so no answer is given. The server's log has the cause.");
    }
  }

  public void unanswered(boolean refused, @Nullable String reason) {
    end(refused ? AuditEvent.REFUSED : AuditEvent.FAILED, Text.sentence(reason), pairs == 0);
  }

  /** Only an abort's message is known to name nothing private. */
  public void unanswered(Throwable failure) {
    unanswered(
        failure instanceof PeerException fault && fault.kind() == PeerException.Kind.REFUSED,
        failure instanceof AbortException
            ? failure.getMessage()
            : failure.getClass().getSimpleName());
  }

  /** A request that is {@code free} cost its sender no quota. */
  private boolean end(String outcome, @Nullable String reason, boolean free) {
    if (ended) {
      return true;
    }
    ended = true;
    return trail.record(event(outcome, reason), free && direction.equals(AuditEvent.IN));
  }

  private AuditEvent event(String outcome, @Nullable String reason) {
    NamedEnds named =
        startSequence > 0 || outcome.equals(AuditEvent.STARTED)
            ? NamedEnds.whole(ends)
            : NamedEnds.whole(ends).sampled();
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
        named.keys(),
        named.sets(),
        pairs,
        List.copyOf(disclosed),
        spent.map(Privacy::epsilon).orElse(0.0),
        spent.map(Privacy::delta).orElse(0.0),
        iterations,
        bytes(),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
        named.keyCount(),
        named.digest(),
        1,
        startSequence,
        options.map(asked -> asked.filter().describe()).orElse(Map.of()));
  }
}
