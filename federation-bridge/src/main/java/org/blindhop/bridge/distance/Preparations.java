package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.hops.Reach;

/**
 * Agrees on a new index's graph with its peer before anyone asks, so that the idle connection can
 * make the first query's masks. Whichever bank builds last prompts the other, so nothing is tried
 * again.
 */
public final class Preparations {
  /** {@code name} is also taken to be the index's name at the peer. */
  private record Wish(String name, SharedIndex index, boolean inReturn) {}

  private final AuditTrail trail;
  private final OutgoingRequests requests;
  private final boolean hasMemory;
  private final Queue<Wish> wishes = new ConcurrentLinkedQueue<>();

  public Preparations(AuditTrail trail, OutgoingRequests requests, boolean hasMemory) {
    this.trail = trail;
    this.requests = requests;
    this.hasMemory = hasMemory;
  }

  /** For an index that was just built or loaded. */
  public void wish(String name, SharedIndex index) {
    add(new Wish(name, index, false));
  }

  /** The peer has a new index, so the masks that we made for its old one are of no use. */
  void returnFavour(String name, SharedIndex index) {
    add(new Wish(name, index, true));
  }

  /** Only hop counts have a usual query, and masks that are cheap enough to make in case. */
  private void add(Wish wish) {
    SharedIndex index = wish.index();
    if (hasMemory
        && !index.peer().isEmpty()
        && !index.traits().weighted()
        && index.publicGraph().nodes() == 0
        && Conflicts.ofSize(index, false, "").isEmpty()) {
      wishes.add(wish);
    }
  }

  /** The background thread's work. */
  public void tend() {
    for (Wish wish = wishes.poll(); wish != null; wish = wishes.poll()) {
      if (wish.index().isCurrent()) {
        prepare(wish.name(), wish.index(), wish.inReturn());
      }
    }
  }

  /** The entry of work that no user has asked for. */
  static AuditEntry entryFor(AuditTrail trail, String name, SharedIndex index) {
    return trail.outgoing(
        UUID.randomUUID(),
        index.peer(),
        AuditEvent.PREPARE,
        new Caller("", "", name, Cancellation.NEVER));
  }

  private void prepare(String name, SharedIndex index, boolean inReturn) {
    AuditEntry entry = entryFor(trail, name, index);
    requests.sendInBackground(
        index.peer(), entry, exchange(entry, name, index, inReturn, List.of()));
  }

  /** The asker's side. With no sweeps to fold, it is for the usual query. */
  static OutgoingRequests.Exchange<Agreement> exchange(
      AuditEntry entry,
      String peerIndex,
      SharedIndex index,
      boolean inReturn,
      List<Message.Sweep> folded) {
    return (conversation, attempt) -> {
      Optional<Agreement> held = Agreement.heldBy(conversation, index, peerIndex);
      Message.Prepare request =
          new Message.Prepare(
              entry.queryId(),
              peerIndex,
              IndexFacts.of(index),
              held.map(Agreement::id).orElseGet(UUID::randomUUID),
              inReturn,
              folded);
      Message.Accept accept = attempt.propose(request, Message.Accept.class);
      if (Conflicts.ofIndexes(request.facts(), accept.facts(), Filter.NONE).isPresent()) {
        throw new AbortException("It accepted an index that does not fit its own.");
      }
      entry.discloses("sizes");
      Agreement agreement =
          Agreement.accepted(conversation, request.graphId(), held, accept, index, peerIndex);
      attempt.used(agreement);
      return attempt.confirmed(
          () -> layOut(conversation, entry, agreement, index, accept.facts(), request));
    };
  }

  /** Both parties run this at once. */
  static Agreement layOut(
      Conversation conversation,
      AuditEntry entry,
      Agreement agreement,
      SharedIndex index,
      IndexFacts theirs,
      Message.Prepare request) {
    return Staged.audited(
        conversation,
        entry,
        () -> {
          Revision revision = agreement.update(index, theirs, false);
          agreement.countUnmatched(OptionalDouble.empty(), LiveCut.now());
          KnownGraphs.of(agreement)
              .expect(
                  revision,
                  request.folded().isEmpty()
                      ? KnownGraphs.usualSweeps(index.features().shares())
                      : request.folded());
          return agreement;
        });
  }

  /** The least maxDistance of a query that could have shown the same sizes. */
  static int leastBound(Message.Prepare request) {
    return request.folded().stream()
        .flatMap(sweep -> Stream.of(sweep.part(), sweep.kind().reach()))
        .mapToInt(Reach::leastRun)
        .max()
        .orElse(HopSearch.USUAL_BOUND);
  }
}
