package org.blindhop.bridge.distance;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Pool;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.SealedResult;

/**
 * What the two banks settle between a request's acceptance and its run.
 *
 * @param unmatched the cut relationships that only one of them has
 */
record Staged(Run run, Pool pool, long unmatched, Optional<Revision> revision) {
  /**
   * Both parties run this at once, from wire version 3 on. Both throw {@link Declined} if the query
   * cannot run.
   */
  static Staged on(
      Agreement agreement,
      SharedIndex index,
      IndexFacts theirs,
      Message.Ask ask,
      boolean stubs,
      long begunAt) {
    boolean byHubs =
        Conflicts.joinsByHubs(ask, index.features(), theirs.features(), WireVersion.NEWEST);
    return onJoined(
        agreement,
        index.joined(byHubs),
        byHubs ? theirs.joinedByHubs() : theirs,
        byHubs ? ask.with(ask.facts().joinedByHubs()) : ask,
        stubs,
        begunAt);
  }

  private static Staged onJoined(
      Agreement agreement,
      SharedIndex index,
      IndexFacts theirs,
      Message.Ask ask,
      boolean stubs,
      long begunAt) {
    QueryOptions options = ask.options();
    Revision revision = agreement.update(index, theirs, options.allowStale());
    long unmatched =
        agreement.countUnmatched(
            options.intersect()
                ? OptionalDouble.empty()
                : OptionalDouble.of(options.settleSeconds()),
            begunAt);
    return new Staged(
        Run.of(agreement, revision, ask, stubs), agreement, unmatched, Optional.of(revision));
  }

  static Staged on(AgreedGraph graph, Message.Ask ask) {
    return new Staged(graph.run(ask), graph, graph.unmatchedRelationships(), Optional.empty());
  }

  /** Both parties run this at once. */
  SealedResult compute(Conversation conversation, AuditEntry entry, Ends ends) {
    entry.runs(run.plan().shape());
    SealedResult result = audited(conversation, entry, () -> run.compute(ends));
    entry.computed(result);
    return result;
  }

  /** Runs some rounds on this thread, and notes in the audit entry what they open. */
  static <T> T audited(Conversation conversation, AuditEntry entry, Supplier<T> rounds) {
    return entry.opening(conversation.session(), () -> conversation.computing(rounds));
  }
}
