package org.blindhop.bridge.run;

import java.time.Instant;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.RefillAnswerer;
import org.blindhop.bridge.connection.RequestHandler;
import org.blindhop.bridge.connection.RunGate;
import org.blindhop.bridge.distance.DistanceAnswerer;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.vaultrequests.VaultAnswerer;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.vault.VaultException;

/** Hands a peer's request to the capability that serves it, and sees that it is audited. */
record RequestRouter(
    AuditTrail trail,
    Quota quota,
    RunGate gate,
    DistanceAnswerer distances,
    VaultAnswerer vaults,
    RefillAnswerer refills)
    implements RequestHandler {

  @Override
  public void serve(Conversation conversation, Peer peer, Message request) {
    Wire wire = conversation.wire();
    if (request instanceof Message.Ask ask) {
      AuditEntry entry = trail.incoming(ask.queryId(), peer, "distance", ask.options().peerIndex());
      recorded(wire, entry, () -> distances.answer(conversation, peer, ask, entry));
    } else if (request instanceof Message.Diff diff) {
      AuditEntry entry = trail.incoming(diff.queryId(), peer, "diff", diff.index());
      recorded(
          wire,
          entry,
          () -> gate.inTurn(wire, () -> distances.showCut(conversation, peer, diff, entry)));
    } else if (request instanceof Message.Prepare prepare) {
      AuditEntry entry =
          trail.incoming(prepare.queryId(), peer, AuditEvent.PREPARE, prepare.index());
      recorded(
          wire,
          entry,
          () -> gate.inTurn(wire, () -> distances.prepare(conversation, peer, prepare, entry)));
    } else if (request instanceof VaultMessage.Request about) {
      AuditEntry entry =
          trail.incoming(about.queryId(), peer, about.action(), about.vault().toString());
      recorded(
          wire,
          entry,
          () -> gate.inTurn(wire, () -> vaults.serve(conversation, peer, about, entry)));
    } else if (request instanceof Message.Check) {
      wire.tell(
          new Message.Allowed(peer.policy().describe(), quota.remaining(peer, Instant.now())));
    } else if (request instanceof Message.Refill refill) {
      refills.serve(conversation, refill);
    } else {
      throw new AbortException("The peer sent a message out of turn.");
    }
  }

  private static void recorded(Wire wire, AuditEntry entry, Runnable work) {
    entry.over(wire);
    try {
      work.run();
    } catch (Declined | VaultException e) {
      boolean byPolicy = e instanceof Declined declined && declined.byPolicy();
      entry.unanswered(byPolicy, e.getMessage());
      wire.tell(new Message.Refusal(byPolicy, String.valueOf(e.getMessage())));
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }
}
