package org.blindhop.bridge.run;

import java.util.Optional;
import java.util.UUID;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;

/**
 * What all our requests share: a turn at the gate, a connection, one retry on a stale one, and the
 * audit entry's end.
 */
final class Requests {
  /** What is done with a conversation. */
  interface Exchange<T> {
    T over(Conversation conversation, Attempt attempt);
  }

  /** How far an exchange got, and what it ran on. */
  final class Attempt {
    private final Wire wire;
    private boolean accepted;
    Optional<UUID> graph = Optional.empty();

    private Attempt(Wire wire) {
      this.wire = wire;
    }

    /** Sends the request, and waits for the peer's first reply. */
    <M extends Message> M propose(Message request, Class<M> reply) {
      wire.tell(request);
      M answer = wire.expect(reply, station.limits().catchUpTimeout());
      accepted = true;
      return answer;
    }
  }

  private final Station station;
  private final Dialer dialer;
  private final IdleConversations idle;
  private final RunGate gate;

  Requests(Station station, Dialer dialer, IdleConversations idle, RunGate gate) {
    this.station = station;
    this.dialer = dialer;
    this.idle = idle;
    this.gate = gate;
  }

  <T> T send(String peerName, Cancellation cancellation, Ledger.Entry entry, Exchange<T> exchange) {
    try {
      RunGate.Pass pass =
          gate.enter(station.limits().peerTimeout(), cancellation)
              .orElseThrow(() -> new PeerException(PeerException.Kind.FAILED, gate.busy()));
      try {
        Peer peer = station.peers().current().named(peerName);
        T result = converse(peer, idle.take(peer, cancellation), cancellation, entry, exchange);
        entry.answered();
        return result;
      } finally {
        pass.release();
      }
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }

  /** For a request about a vault. Our audit log knows it by {@code caller}'s name for it. */
  <T> T send(String peerName, Caller caller, VaultMessage.Request request, Exchange<T> exchange) {
    return send(
        peerName,
        caller.cancellation(),
        station.ledger().outgoing(request.queryId(), peerName, request.action(), caller),
        exchange);
  }

  private <T> T converse(
      Peer peer,
      Optional<Conversation> reused,
      Cancellation cancellation,
      Ledger.Entry entry,
      Exchange<T> exchange) {
    Conversation conversation =
        reused.orElseGet(() -> dialer.dial(peer, cancellation).conversation());
    conversation.wire().cancelWith(cancellation);
    entry.over(conversation.wire());
    Attempt attempt = new Attempt(conversation.wire());
    boolean inStep = false;
    try {
      T result = exchange.over(conversation, attempt);
      inStep = true;
      return result;
    } catch (PeerException e) {
      inStep =
          !attempt.accepted
              && (e.kind() == PeerException.Kind.REFUSED
                  || e.kind() == PeerException.Kind.DECLINED);
      if (inStep) {
        throw e;
      }
      idle.closeAll(peer);
      // A connection may have died while it was idle, which says nothing of the peer now.
      if (reused.isPresent() && !attempt.accepted && e.kind() == PeerException.Kind.LOST) {
        return converse(peer, Optional.empty(), cancellation, entry, exchange);
      }
      throw e;
    } catch (AbortException e) {
      throw conversation
          .wire()
          .failure(PeerException.Kind.FAILED, "broke the protocol. " + e.getMessage());
    } finally {
      entry.leaves();
      if (inStep) {
        idle.put(conversation, peer, attempt.graph);
      } else {
        conversation.close();
      }
    }
  }
}
