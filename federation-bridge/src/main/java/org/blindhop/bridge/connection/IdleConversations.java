package org.blindhop.bridge.connection;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.engine.Stock;
import org.jspecify.annotations.Nullable;

/**
 * The conversations that we opened and that no query is using. A background thread tops up their
 * pools, a portion at a time, and gives way as soon as a query wants one.
 */
public final class IdleConversations {
  /** Long enough that queries sent back to back do not find their connection busy. */
  private static final Duration REFILL_AFTER = Duration.ofMillis(200);

  /**
   * One bank's build is often followed by the other's, or by a script's queries, which would make
   * those masks useless or wait for them.
   */
  private static final Duration REFILL_AFTER_PREPARING = Duration.ofSeconds(5);

  private static final Duration WAIT_FOR_REFILL = Duration.ofSeconds(2);
  static final Duration CLOSE_AFTER = Duration.ofHours(1);

  /** {@code toRefill} names the pool of the last run, until its pools are full. */
  private record Idle(
      Conversation conversation, List<Address> addresses, Optional<UUID> toRefill, Duration rest) {}

  private final PoolBudget budget;
  private final AuditTrail trail;
  private final Deque<Idle> idle = new ArrayDeque<>();

  /** The peer with which the background thread is at work. */
  private @Nullable String busyWith;

  private int wanted;

  public IdleConversations(PoolBudget budget, AuditTrail trail) {
    this.trail = trail;
    this.budget = budget;
  }

  /**
   * The most recently used conversation with a peer, which has the fullest pools; a preferred one
   * first.
   */
  Optional<Conversation> take(
      Peer peer, Predicate<Conversation> preferred, Cancellation cancellation) {
    synchronized (this) {
      wanted++;
    }
    try {
      Waits.until(WAIT_FOR_REFILL, cancellation, () -> !isBusyWith(peer));
    } finally {
      synchronized (this) {
        wanted--;
      }
    }
    return takeNow(peer, preferred);
  }

  private synchronized Optional<Conversation> takeNow(
      Peer peer, Predicate<Conversation> preferred) {
    closeIf(
        entry ->
            isWith(entry, peer)
                && !(entry.conversation().isAllowedAs(peer)
                    && entry.addresses().equals(peer.addresses())));
    Optional<Idle> found =
        idle.stream()
            .filter(entry -> isWith(entry, peer))
            .min(Comparator.comparing(entry -> !preferred.test(entry.conversation())));
    found.ifPresent(idle::remove);
    return found.map(Idle::conversation);
  }

  /**
   * For the background thread. {@code work} gets an idle conversation with the peer, if there is
   * one.
   */
  void inBackground(Peer peer, Consumer<Optional<Conversation>> work) {
    setBusyWith(peer.name());
    try {
      work.accept(takeNow(peer, conversation -> false));
    } finally {
      setBusyWith(null);
    }
  }

  private synchronized void setBusyWith(@Nullable String peer) {
    busyWith = peer;
  }

  synchronized void put(
      Conversation conversation, Peer peer, Optional<UUID> lastPool, boolean inBackground) {
    conversation.settle();
    idle.addFirst(
        new Idle(
            conversation,
            peer.addresses(),
            lastPool,
            inBackground ? REFILL_AFTER_PREPARING : REFILL_AFTER));
  }

  /**
   * For a new connection that takes over from others, which are closed once they hold nothing else.
   */
  void fillAndPut(Conversation conversation, Peer peer, UUID pool, Runnable takeOver) {
    try {
      while (refillOnePortion(conversation, pool)) {
        conversation.countPools();
      }
    } catch (CheckFailedException e) {
      trail.failedRefill(peer.name(), AuditEvent.OUT, e);
      throw e;
    }
    synchronized (this) {
      takeOver.run();
      closeIf(
          entry ->
              isWith(entry, peer)
                  && entry.conversation().pools(Pool.class).noneMatch(Pool::isCurrent));
      put(conversation, peer, Optional.empty(), true);
    }
  }

  /** What broke one connection to a peer has most likely broken the others. */
  synchronized void closeAll(Peer peer) {
    closeIf(entry -> isWith(entry, peer));
  }

  /** The background thread's work. */
  public void tend() {
    for (Optional<Idle> next = startRefill(); next.isPresent(); next = startRefill()) {
      Idle entry = next.get();
      boolean more = false;
      try {
        more = refillOnePortion(entry.conversation(), entry.toRefill().orElseThrow());
        entry.conversation().countPools();
      } catch (CheckFailedException e) {
        entry.conversation().close();
        trail.failedRefill(entry.conversation().wire().peer(), AuditEvent.OUT, e);
      } catch (RuntimeException | OutOfMemoryError e) {
        // The next query finds out what is wrong, and has somebody to tell.
        entry.conversation().close();
      } finally {
        endRefill(
            new Idle(
                entry.conversation(),
                entry.addresses(),
                more ? entry.toRefill() : Optional.empty(),
                entry.rest()));
      }
    }
  }

  private synchronized Optional<Idle> startRefill() {
    closeIf(entry -> entry.conversation().idleTime().compareTo(CLOSE_AFTER) > 0);
    Optional<Idle> next =
        idle.stream()
            .filter(entry -> wanted == 0 && entry.toRefill().isPresent())
            .filter(entry -> entry.conversation().idleTime().compareTo(entry.rest()) > 0)
            .findFirst();
    next.ifPresent(idle::remove);
    busyWith = next.map(entry -> entry.conversation().wire().peer()).orElse(null);
    return next;
  }

  private synchronized void endRefill(Idle entry) {
    busyWith = null;

    idle.addFirst(entry);
  }

  private boolean refillOnePortion(Conversation conversation, UUID poolId) {
    Optional<Stock> stock =
        conversation
            .pool(poolId)
            .flatMap(pool -> conversation.shortStock(pool, budget.freeBytes()));
    if (stock.isEmpty()) {
      return false;
    }
    long bytes = stock.get().refillBytes();
    if (budget.reserve(conversation, bytes) < bytes) {
      return false;
    }
    conversation.wire().tell(new Message.Refill(poolId, bytes));
    if (conversation.wire().expect(Message.Refill.class).allowanceBytes() != bytes) {
      return false;
    }
    stock.get().refill();
    return true;
  }

  private synchronized boolean isBusyWith(Peer peer) {
    return busyWith != null && Peer.sameName(busyWith, peer.name());
  }

  private static boolean isWith(Idle entry, Peer peer) {
    return Peer.sameName(entry.conversation().wire().peer(), peer.name());
  }

  private void closeIf(Predicate<Idle> unfit) {
    List<Idle> closing =
        idle.stream()
            .filter(unfit.or(entry -> !entry.conversation().wire().connection().isOpen()))
            .toList();
    idle.removeAll(closing);
    closing.forEach(entry -> entry.conversation().close());
  }
}
