package org.blindhop.bridge.connection;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;

/**
 * What all our requests share: a turn at the gate, a connection, one retry on a stale one, and the
 * audit entry's end.
 */
public final class OutgoingRequests {
  /** What is done with a conversation. */
  public interface Exchange<T> {
    T over(Conversation conversation, Attempt attempt);
  }

  /** How far an exchange got, and what it ran on. */
  public final class Attempt {
    private final Wire wire;
    private boolean accepted;
    private Optional<UUID> pool = Optional.empty();

    private Attempt(Wire wire) {
      this.wire = wire;
    }

    /** Sends the request, and waits for the peer's first reply. */
    public <M extends Message> M propose(Message request, Class<M> reply) {
      wire.tell(request);
      M answer = wire.expect(reply, catchUpTimeout);
      accepted = true;
      return answer;
    }

    /** Has that pool topped up once the connection is idle. */
    public void used(Pool drained) {
      pool = Optional.of(drained.id());
    }
  }

  private final PeersFile peers;
  private final Duration catchUpTimeout;
  private final Dialer dialer;
  private final IdleConversations idle;
  private final RunGate gate;

  public OutgoingRequests(
      PeersFile peers,
      Dialer dialer,
      IdleConversations idle,
      RunGate gate,
      Duration catchUpTimeout) {
    this.peers = peers;
    this.catchUpTimeout = catchUpTimeout;
    this.dialer = dialer;
    this.idle = idle;
    this.gate = gate;
  }

  public <T> T send(
      String peerName, Cancellation cancellation, AuditEntry entry, Exchange<T> exchange) {
    try {
      return gate.inTurn(
          cancellation,
          reason -> new PeerException(PeerException.Kind.FAILED, reason),
          () -> {
            Peer peer = peers.current().named(peerName);
            T result = converse(peer, idle.take(peer, cancellation), cancellation, entry, exchange);
            entry.answered();
            return result;
          });
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }

  private <T> T converse(
      Peer peer,
      Optional<Conversation> reused,
      Cancellation cancellation,
      AuditEntry entry,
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
        idle.put(conversation, peer, attempt.pool);
      } else {
        conversation.close();
      }
    }
  }
}
