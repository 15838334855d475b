package org.blindhop.bridge.connection;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.WireVersion;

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

    /** A refusal now leaves both sides ready for the next request. */
    private boolean inStep = true;

    private boolean inBackground;
    private Optional<UUID> pool = Optional.empty();

    private Attempt(Wire wire) {
      this.wire = wire;
    }

    /** Sends the request, and waits for the peer's first reply. */
    public <M extends Message> M propose(Message request, Class<M> reply) {
      wire.tell(request);
      M answer = wire.expect(reply, catchUpTimeout);
      accepted = true;
      inStep = false;
      return answer;
    }

    /**
     * Runs rounds in which both banks may find that the request cannot be served, and waits for the
     * peer's word. If that is a refusal, the connection is still good.
     */
    public <T> T confirmed(Supplier<T> rounds) {
      T result;
      try {
        result = rounds.get();
      } catch (Declined foundHere) {
        awaitProceed();
        throw new AbortException("It went on with a request that cannot be served.", foundHere);
      }
      awaitProceed();
      return result;
    }

    private void awaitProceed() {
      inStep = true;
      wire.expect(Message.Proceed.class);
      inStep = false;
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
    return send(peerName, conversation -> false, cancellation, entry, exchange);
  }

  /** Takes an idle connection that is {@code preferred}, if there is one. */
  public <T> T send(
      String peerName,
      Predicate<Conversation> preferred,
      Cancellation cancellation,
      AuditEntry entry,
      Exchange<T> exchange) {
    try {
      return gate.inTurn(
          cancellation,
          reason -> new PeerException(PeerException.Kind.FAILED, reason),
          () -> {
            Peer peer = peers.current().named(peerName);
            T result =
                converse(
                    peer, idle.take(peer, preferred, cancellation), cancellation, entry, exchange);
            entry.answered();
            return result;
          });
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }

  /**
   * For a request of wire version 3 that nobody waits for. It is left out if the peer cannot be
   * reached or is older. Queries wait for its connection, rather than do its work again on another.
   */
  public void sendInBackground(String peerName, AuditEntry entry, Exchange<?> exchange) {
    peers
        .current()
        .find(peerName)
        .ifPresent(
            peer ->
                idle.inBackground(
                    peer,
                    reused -> {
                      Optional<Conversation> open = reused.or(() -> dialIfThere(peer));
                      if (open.filter(conversation -> conversation.version() == WireVersion.V2)
                          .isPresent()) {
                        idle.put(
                            open.orElseThrow(), peer, Optional.empty(), /* inBackground= */ true);
                      } else if (open.isPresent()) {
                        try {
                          converse(
                              peer,
                              open,
                              Cancellation.NEVER,
                              entry,
                              (conversation, attempt) -> {
                                attempt.inBackground = true;
                                return exchange.over(conversation, attempt);
                              });
                          entry.answered();
                        } catch (RuntimeException | OutOfMemoryError e) {
                          entry.unanswered(e);
                        }
                      }
                    }));
  }

  /**
   * For a request of wire version 3 that no query may wait for. Its pool is filled before queries
   * can have the connection. Just before that, {@code takeOver} runs.
   */
  public void sendOnNewConnection(
      String peerName, AuditEntry entry, Exchange<? extends Pool> exchange, Runnable takeOver) {
    Optional<Peer> peer = peers.current().find(peerName);
    Optional<Conversation> fresh = peer.flatMap(this::dialIfThere);
    if (fresh.filter(conversation -> conversation.version() != WireVersion.V2).isEmpty()) {
      fresh.ifPresent(Conversation::close);
      return;
    }
    Conversation conversation = fresh.orElseThrow();
    try {
      entry.over(conversation.wire());
      Pool pool = exchange.over(conversation, new Attempt(conversation.wire()));
      entry.leaves();
      entry.answered();
      idle.fillAndPut(conversation, peer.orElseThrow(), pool.id(), takeOver);
    } catch (RuntimeException | OutOfMemoryError e) {
      entry.unanswered(e);
      conversation.close();
    }
  }

  private Optional<Conversation> dialIfThere(Peer peer) {
    try {
      return Optional.of(dialer.dial(peer, Cancellation.NEVER).conversation());
    } catch (AbortException absent) {
      // The first query finds out what is wrong, and has somebody to tell.
      return Optional.empty();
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
          attempt.inStep
              && (e.kind() == PeerException.Kind.REFUSED
                  || e.kind() == PeerException.Kind.DECLINED);
      if (inStep) {
        throw e;
      }
      idle.closeAll(peer);
      // A connection may have died while it was idle, which says nothing of the peer now.
      if (reused.isPresent() && !attempt.accepted && isWorthDialing(peer, e)) {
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
        idle.put(conversation, peer, attempt.pool, attempt.inBackground);
      } else {
        conversation.close();
      }
    }
  }

  /** A machine that is off closes no connection, and another member may be up. */
  private static boolean isWorthDialing(Peer peer, PeerException failure) {
    return failure.kind() == PeerException.Kind.LOST
        || (failure.kind() == PeerException.Kind.SILENT && peer.addresses().size() > 1);
  }
}
