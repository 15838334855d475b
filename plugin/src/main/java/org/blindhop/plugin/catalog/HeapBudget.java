package org.blindhop.plugin.catalog;

import java.util.IdentityHashMap;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.sketch.LabelMemory;

/**
 * Refuses what would not fit beside the indexes and overlays that exist, in any database. What is
 * new must also fit beside the transactions; what exists already is held to the limit alone, so
 * that a large transaction or a new setting of Neo4j's cannot take an index away.
 */
public final class HeapBudget {
  /**
   * One set of labels may take one part in so many of the limit. A rebuild holds two for a while.
   */
  private static final int LABEL_SHARE = 3;

  private final long limitBytes;
  private final TransactionHeap transactions;
  private final IdentityHashMap<Object, Long> claims = new IdentityHashMap<>();

  public HeapBudget(long limitBytes, TransactionHeap transactions) {
    this.limitBytes = limitBytes;
    this.transactions = transactions;
  }

  /** For something new. */
  public synchronized long availableBytes() {
    return Math.max(0, Math.min(limitBytes, transactions.spareBytes()) - claimedBytes());
  }

  /** Sets aside an owner's peak, in place of what it had, or throws. */
  synchronized void claimPeak(
      Object owner, String noun, Store.Counts counts, MemoryEstimate estimate) {
    Long held = claims.get(owner);
    long withinLimit = Math.max(0, limitBytes - claimedBytes());
    long available = held == null ? availableBytes() : withinLimit + held;
    if (estimate.peakBytes() > available) {
      throw new IllegalStateException(
          ("This %s of %d nodes and %d relationships may need %d MB of heap, and %d MB are available. Project"
                  + " less, drop another, or raise server.memory.heap.max_size or server.blindhop.index_memory.%s")
              .formatted(
                  noun,
                  counts.nodes(),
                  counts.relationships(),
                  estimate.peakMegabytes(),
                  available >> 20,
                  available < withinLimit
                      ? " Transactions and pools share that heap: let large transactions end, or lower"
                          + " dbms.memory.transaction.total.max or server.blindhop.pool_memory."
                      : ""));
    }
    claim(owner, estimate.peakBytes());
  }

  /** For labels, which a public graph can do without. */
  LabelMemory.Lease lease() {
    Object owner = new Object();
    return wantedBytes -> claimUpTo(owner, Math.min(wantedBytes, limitBytes / LABEL_SHARE));
  }

  private synchronized long claimUpTo(Object owner, long wantedBytes) {
    long granted = Math.min(wantedBytes, claims.getOrDefault(owner, 0L) + availableBytes());
    if (granted == 0) {
      release(owner);
    } else {
      claim(owner, granted);
    }
    return granted;
  }

  synchronized void settle(Object owner, MemoryEstimate estimate) {
    claim(owner, estimate.steadyBytes());
  }

  /** For an index that exists but holds nothing now: one that is stored, or has failed. */
  synchronized void keepPlace(Object owner) {
    claim(owner, 0);
  }

  synchronized void release(Object owner) {
    claims.remove(owner);
    limitTransactions();
  }

  /** Also needed when nothing is claimed anew, since Neo4j's own limit can change as it runs. */
  public synchronized void limitTransactions() {
    transactions.yieldTo(claimedBytes());
  }

  private void claim(Object owner, long bytes) {
    claims.put(owner, bytes);
    limitTransactions();
  }

  private long claimedBytes() {
    return claims.values().stream().mapToLong(bytes -> bytes).sum();
  }
}
