package org.blindhop.bridge.distance;

import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.registry.Protocols;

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
        && index.publicPart().keys().isEmpty()) {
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

  private void prepare(String name, SharedIndex index, boolean inReturn) {
    AuditEntry entry =
        trail.outgoing(
            UUID.randomUUID(),
            index.peer(),
            AuditEvent.PREPARE,
            new Caller("", "", name, Cancellation.NEVER));
    requests.sendInBackground(
        index.peer(),
        entry,
        (conversation, attempt) -> {
          Optional<AgreedGraph> held =
              AgreedGraph.heldBy(conversation, index, Protocols.DEFAULT, false);
          Message.Prepare request =
              new Message.Prepare(
                  entry.queryId(),
                  name,
                  IndexFacts.of(index, Protocols.DEFAULT),
                  held.map(AgreedGraph::id).orElseGet(UUID::randomUUID),
                  inReturn);
          Message.Accept accept = attempt.propose(request, Message.Accept.class);
          entry.discloses("sizes");

          AgreedGraph graph =
              AgreedGraph.accepted(
                  conversation,
                  request.graphId(),
                  held,
                  index,
                  accept,
                  RunPlan.usual(request, accept.facts()));
          graph.expectUsualQuery();
          attempt.used(graph);
          return graph;
        });
  }
}
