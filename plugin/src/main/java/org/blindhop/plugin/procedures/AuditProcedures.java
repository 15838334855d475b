package org.blindhop.plugin.procedures;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditLine;
import org.blindhop.bridge.audit.AuditLog;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.server.Call;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Reading the audit log, which covers the whole server. */
public final class AuditProcedures {
  private static final List<String> KEYS =
      List.of("peer", "direction", "index", "outcome", "action", "since", "limit");
  private static final long DEFAULT_LIMIT = 1000;
  private static final long MAX_LIMIT = 1_000_000;

  @Context public Call call;
  @Context public TerminationGuard guard;

  /** One request. See {@link AuditEvent} for the meaning of the columns. */
  public record AuditRow(
      ZonedDateTime time,
      String peer,
      String direction,
      String index,
      String outcome,
      @Nullable String reason,
      String action,
      @Nullable String user,
      @Nullable String database,
      @Nullable String protocol,
      @Nullable String stop,
      @Nullable Double maxDistance,
      List<String> remoteKeys,
      List<String> remoteSets,
      long pairs,
      List<String> disclosed,
      double epsilon,
      double delta,
      long iterations,
      long bytes,
      long millis,
      String queryId,
      long sequence,
      String hash,
      long remoteKeyCount,
      @Nullable String remoteKeysDigest,
      long requests,
      Map<String, Object> filters) {}

  /** The state of the hash chain. */
  public record VerifyRow(
      boolean intact,
      long entries,
      long firstSequence,
      String lastHash,
      @Nullable String problem) {}

  @Admin
  @Procedure(name = "blindhop.audit", mode = Mode.READ)
  @Description(
      "The requests that we sent to peers and received from them, newest first. Filter by peer, direction, index, outcome, action, since and limit.")
  public Stream<AuditRow> audit(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config)
      throws IOException {
    ConfigMap filter = new ConfigMap(config, KEYS);
    Optional<String> peer = filter.text("peer");
    Optional<String> index = filter.text("index").map(name -> Names.of("an index", name));
    Optional<String> action = filter.text("action");
    Optional<String> direction = filter.choice("direction", List.of(AuditEvent.IN, AuditEvent.OUT));
    Optional<String> outcome =
        filter.choice(
            "outcome",
            List.of(
                AuditEvent.ANSWERED, AuditEvent.REFUSED, AuditEvent.FAILED, AuditEvent.STARTED));
    Predicate<AuditLine> wanted =
        line -> {
          guard.check();
          AuditEvent event = line.event();
          return Peer.sameName(event.peer(), peer.orElse(event.peer()))
              && index.map(event.index()::equals).orElse(true)
              && action.map(event.action()::equals).orElse(true)
              && direction.map(event.direction()::equals).orElse(true)
              && outcome.map(event.outcome()::equals).orElse(true);
        };
    long limit = filter.wholeNumber("limit", 0, MAX_LIMIT).orElse(DEFAULT_LIMIT);
    return call
        .blindhop()
        .bridge()
        .audit()
        .requests(wanted, filter.time("since").orElse(Instant.MIN), limit)
        .stream()
        .map(AuditProcedures::row);
  }

  @Admin
  @Procedure(name = "blindhop.audit.verify", mode = Mode.READ)
  @Description(
      "Follows the audit log's hash chain, and names the first line that was changed, added or removed.")
  public Stream<VerifyRow> verify() throws IOException {
    AuditLog.Verdict verdict = call.blindhop().bridge().audit().verify(guard::check);
    return Stream.of(
        new VerifyRow(
            verdict.problem().isEmpty(),
            verdict.entries(),
            verdict.firstSequence(),
            verdict.lastHash(),
            verdict.problem().orElse(null)));
  }

  private static AuditRow row(AuditLine line) {
    AuditEvent event = line.event();
    return new AuditRow(
        line.time().atZone(ZoneOffset.UTC),
        event.peer(),
        event.direction(),
        event.index(),
        event.outcome(),
        event.reason(),
        event.action(),
        event.user(),
        event.database(),
        event.protocol(),
        event.stop(),
        event.maxDistance(),
        event.remoteKeys(),
        event.remoteSets(),
        event.pairs(),
        event.disclosed(),
        event.epsilon(),
        event.delta(),
        event.iterations(),
        event.bytes(),
        event.millis(),
        event.queryId(),
        line.sequence(),
        line.hash(),
        event.remoteKeyCount(),
        event.remoteKeysDigest(),
        event.requests(),
        Map.copyOf(event.filters()));
  }
}
