package org.blindhop.bridge.connection;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.transport.Connection;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Party;

/** Takes in peers' connections. A connection holds a thread only while a request is under way. */
public final class IncomingConnections implements AutoCloseable {
  private static final int MAX_CONNECTIONS_PER_PEER = 64;
  private static final Duration BETWEEN_STRANGER_WARNINGS = Duration.ofMinutes(1);

  private final ConnectionContext context;
  private final RequestHandler handler;
  private final OperatorLog log;
  private final LongAdder rejections = new LongAdder();
  private final Set<Incoming> connections = ConcurrentHashMap.newKeySet();
  private final ExecutorService workers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          10,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Threads.named("answer"));
  private Instant lastStrangerWarning = Instant.MIN;

  public IncomingConnections(ConnectionContext context, RequestHandler handler, OperatorLog log) {
    this.context = context;
    this.handler = handler;
    this.log = log;
  }

  public boolean pins(Fingerprint fingerprint) {
    return context.peers().current().holding(fingerprint).isPresent();
  }

  public void accept(Connection connection) {
    Optional<Peer> peer =
        context.peers().current().holding(Fingerprint.of(connection.certificate()));
    if (peer.isEmpty()
        || connections.stream().filter(incoming -> incoming.isFrom(peer.get())).count()
            >= MAX_CONNECTIONS_PER_PEER) {
      connection.close();
      return;
    }
    Wire wire = new Wire(connection, peer.get().name(), context.silenceLimit());
    Incoming incoming = new Incoming(wire);
    connections.add(incoming);
    connection.onClose(() -> connections.remove(incoming));
    connection.onArrival(incoming::wake);
  }

  /** Strangers can come in floods, so they are counted, and logged only now and then. */
  public synchronized void rejected(String reason) {
    rejections.increment();

    Instant now = Instant.now();
    if (lastStrangerWarning.plus(BETWEEN_STRANGER_WARNINGS).isBefore(now)) {
      lastStrangerWarning = now;
      log.warn("A caller was refused: " + reason + (reason.endsWith(".") ? "" : "."));
    }
  }

  public long rejections() {
    return rejections.sum();
  }

  /** The asker closes its idle connections first; this is for one that does not. */
  public void closeAbandoned() {
    connections.stream().filter(Incoming::isAbandoned).forEach(incoming -> incoming.wire.close());
  }

  @Override
  public void close() {
    Threads.stop(workers);
  }

  private final class Incoming {
    final Wire wire;
    private final AtomicBoolean busy = new AtomicBoolean();
    private final long openedNanos = System.nanoTime();

    /** Empty until the peer has said hello. */
    private volatile Optional<Conversation> conversation = Optional.empty();

    Incoming(Wire wire) {
      this.wire = wire;
    }

    boolean isFrom(Peer peer) {
      return wire.peer().equals(peer.name());
    }

    boolean isAbandoned() {
      return !busy.get()
          && conversation
              .map(
                  greeted ->
                      greeted.idleTime().compareTo(IdleConversations.CLOSE_AFTER.multipliedBy(2))
                          > 0)
              .orElseGet(() -> System.nanoTime() - openedNanos > context.silenceLimit().toNanos());
    }

    void wake() {
      if (!busy.get() && busy.compareAndSet(false, true)) {
        try {
          workers.execute(this::serveWaiting);
        } catch (RejectedExecutionException e) {
          wire.close();
        }
      }
    }

    private void serveWaiting() {
      Connection connection = wire.connection();
      try {
        // Whoever wakes us may have queued a frame that the last request has already read.
        while (connection.hasFrame()) {
          serveOne();
          conversation.ifPresent(Conversation::settle);
        }
        busy.set(false);
        if (connection.hasFrame()) {
          wake();
        }
      } catch (AbortException | CancellationException e) {
        wire.close();
      } catch (RuntimeException | Error e) {
        // The message of an unforeseen failure could hold anything, so only its place is logged.
        log.warn(
            "A request of %s failed: %s at %s"
                .formatted(
                    Text.quote(wire.peer()),
                    e.getClass().getName(),
                    Arrays.toString(e.getStackTrace())));
        wire.close();
      }
    }

    private void serveOne() {
      Message request = wire.expect(Message.class);
      if (conversation.isEmpty()) {
        conversation = Optional.of(greet(request));
        return;
      }
      handler.serve(
          conversation.orElseThrow(),
          trustedPeer(conversation.orElseThrow()::isAllowedAs),
          request);
    }

    private Conversation greet(Message request) {
      if (!(request instanceof Message.Hello hello)) {
        throw new AbortException("The peer did not say hello.");
      }
      Fingerprint fingerprint = Fingerprint.of(wire.connection().certificate());
      Peer peer = trustedPeer(known -> isFrom(known) && known.fingerprints().contains(fingerprint));
      wire.tell(context.handshake().helloTo(peer));
      try {
        return Conversation.open(
            wire, Party.ANSWERER, context.handshake().choose(wire, peer, hello), context.budget());
      } catch (PeerException conflict) {
        rejected(String.valueOf(conflict.getMessage()));
        throw conflict;
      }
    }

    private Peer trustedPeer(Predicate<Peer> fits) {
      return context.peers().current().all().stream()
          .filter(fits)
          .findFirst()
          .orElseThrow(() -> new AbortException("The peer is no longer trusted."));
    }
  }
}
