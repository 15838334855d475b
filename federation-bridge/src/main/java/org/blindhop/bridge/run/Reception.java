package org.blindhop.bridge.run;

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
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.transport.Connection;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Party;

/** Takes in peers' connections. A connection holds a thread only while a request is under way. */
final class Reception implements AutoCloseable {
  private static final int MAX_CONNECTIONS_PER_PEER = 64;
  private static final Duration BETWEEN_STRANGER_WARNINGS = Duration.ofMinutes(1);

  private final Station station;
  private final Answerer answerer;
  private final Set<Visit> visits = ConcurrentHashMap.newKeySet();
  private final ExecutorService workers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          10,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Threads.named("answer"));
  private Instant lastStrangerWarning = Instant.MIN;

  Reception(Station station, Answerer answerer) {
    this.station = station;
    this.answerer = answerer;
  }

  boolean pins(Fingerprint fingerprint) {
    return station.peers().current().holding(fingerprint).isPresent();
  }

  void accept(Connection connection) {
    Optional<Peer> peer =
        station.peers().current().holding(Fingerprint.of(connection.certificate()));
    if (peer.isEmpty()
        || visits.stream().filter(visit -> visit.isFrom(peer.get())).count()
            >= MAX_CONNECTIONS_PER_PEER) {
      connection.close();
      return;
    }
    Wire wire = new Wire(connection, peer.get().name(), station.limits().peerTimeout());
    Visit visit = new Visit(new Conversation(wire, Party.ANSWERER, station.budget()).registered());
    visits.add(visit);
    connection.onClose(() -> visits.remove(visit));
    connection.onArrival(visit::wake);
  }

  /** Strangers can come in floods, so they are counted, and logged only now and then. */
  synchronized void rejected(String reason) {
    station.ledger().count("strangers", 1);

    Instant now = Instant.now();
    if (lastStrangerWarning.plus(BETWEEN_STRANGER_WARNINGS).isBefore(now)) {
      lastStrangerWarning = now;
      station.log().warn("A caller was refused: " + reason + ".");
    }
  }

  /** The asker closes its idle connections first; this is for one that does not. */
  void closeAbandoned() {
    visits.stream().filter(Visit::isAbandoned).forEach(visit -> visit.conversation.close());
  }

  @Override
  public void close() {
    Threads.stop(workers);
  }

  private final class Visit {
    final Conversation conversation;
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile boolean greeted;

    Visit(Conversation conversation) {
      this.conversation = conversation;
    }

    boolean isFrom(Peer peer) {
      return conversation.wire().peer().equals(peer.name());
    }

    boolean isAbandoned() {
      Duration limit =
          greeted ? IdleConversations.CLOSE_AFTER.multipliedBy(2) : station.limits().peerTimeout();
      return !busy.get() && conversation.idleTime().compareTo(limit) > 0;
    }

    void wake() {
      if (!busy.get() && busy.compareAndSet(false, true)) {
        try {
          workers.execute(this::serveWaiting);
        } catch (RejectedExecutionException e) {
          conversation.close();
        }
      }
    }

    private void serveWaiting() {
      Connection connection = conversation.wire().connection();
      try {
        // Whoever wakes us may have queued a frame that the last request has already read.
        while (connection.hasFrame()) {
          serveOne();
          conversation.settle();
        }
        busy.set(false);
        if (connection.hasFrame()) {
          wake();
        }
      } catch (AbortException | CancellationException e) {
        conversation.close();
      } catch (RuntimeException | Error e) {
        // The message of an unforeseen failure could hold anything, so only its place is logged.
        station
            .log()
            .warn(
                "A request of %s failed: %s at %s"
                    .formatted(
                        Text.quote(conversation.wire().peer()),
                        e.getClass().getName(),
                        Arrays.toString(e.getStackTrace())));
        conversation.close();
      }
    }

    private void serveOne() {
      Wire wire = conversation.wire();
      Message request = wire.expect(Message.class);
      Peer peer =
          station.peers().current().all().stream()
              .filter(conversation::isTrustedAs)
              .findFirst()
              .orElseThrow(() -> new AbortException("The peer is no longer trusted."));
      if (greeted) {
        answerer.serve(conversation, peer, request);
      } else if (request instanceof Message.Hello hello) {
        wire.tell(station.hello());
        if (station.versionConflict(hello).isPresent()) {
          throw new AbortException("There is no wire version in common.");
        }
        greeted = true;
      } else {
        throw new AbortException("The peer did not say hello.");
      }
    }
  }
}
