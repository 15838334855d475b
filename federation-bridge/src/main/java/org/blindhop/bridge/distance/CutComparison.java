package org.blindhop.bridge.distance;

import java.util.List;
import java.util.UUID;
import org.blindhop.bridge.agreement.CutMatch;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.PartShape;

/**
 * The one request that shows a bank something of the other's cut: the relationships that it lacks
 * itself.
 */
public final class CutComparison {
  private final AuditTrail trail;
  private final OutgoingRequests requests;

  public CutComparison(AuditTrail trail, OutgoingRequests requests) {
    this.trail = trail;
    this.requests = requests;
  }

  public List<CutDifference> ask(Caller caller, SharedIndex index, String peerIndex) {
    AuditEntry entry = trail.outgoing(UUID.randomUUID(), index.peer(), "diff", caller);
    return requests.send(
        index.peer(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> {
          IndexFacts ours = opening(conversation, index);
          IndexFacts theirs =
              attempt
                  .propose(new Message.Diff(entry.queryId(), peerIndex, ours), Message.Accept.class)
                  .facts();
          entry.discloses("sizes");
          Cut compared = compared(conversation, entry, index);
          if (conversation.version() != WireVersion.V2) {
            theirs = conversation.wire().expect(Message.Accept.class).facts();
          } else if (ours.hasSameCutAs(theirs)) {
            return List.of();
          }
          if (theirs.cutArcs() > 0) {
            entry.discloses("cut");
          }
          return CutDifference.between(
              compared,
              conversation.wire().receiveCut(theirs),
              index.traits().directed(),
              index.peer());
        });
  }

  static void answer(
      Conversation conversation, Message.Diff diff, SharedIndex index, AuditEntry entry) {
    Declined.declineIf(diff.facts().traits().conflictWith(index.traits()));
    Wire wire = conversation.wire();
    entry.discloses("sizes");
    if (conversation.version() != WireVersion.V2) {
      entry.starts();
      wire.tell(new Message.Accept(IndexFacts.of(index), false, false));
    }
    Cut compared = compared(conversation, entry, index);
    IndexFacts facts = announcing(index, compared);
    boolean shows =
        conversation.version() == WireVersion.V2
            ? !facts.hasSameCutAs(diff.facts())
            : compared.arcCount() > 0;
    if (shows) {
      entry.discloses("cut");
    }
    entry.answered();
    wire.tell(new Message.Accept(facts, false, false));
    if (shows) {
      wire.sendCut(compared);
    }
  }

  private static IndexFacts opening(Conversation conversation, SharedIndex index) {
    return conversation.version() == WireVersion.V2
        ? announcing(index, index.cut())
        : IndexFacts.of(index);
  }

  private static IndexFacts announcing(SharedIndex index, Cut cut) {
    return IndexFacts.of(index).with(cut, new PartShape(cut.ours().keys().size(), 0, 0));
  }

  /**
   * Both parties run this at once. Wire version 2 compares the whole cuts, and later ones what a
   * match leaves over.
   */
  private static Cut compared(Conversation conversation, AuditEntry entry, SharedIndex index) {
    if (conversation.version() == WireVersion.V2) {
      return index.cut();
    }
    CutMatch match = new CutMatch(conversation.session());
    Staged.audited(conversation, entry, () -> match.update(index.liveCut()));
    return Cut.of(match.unmatched());
  }
}
