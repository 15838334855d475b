package org.blindhop.plugin.catalog;

import java.util.IdentityHashMap;
import org.blindhop.plugin.hb.MemoryEstimate;

/** Refuses what would not fit beside the indexes and overlays that exist, in any database. */
public final class HeapBudget {
  private final long limitBytes;
  private final IdentityHashMap<Object, Long> claims = new IdentityHashMap<>();

  public HeapBudget(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  public synchronized long availableBytes() {
    return Math.max(0, limitBytes - claims.values().stream().mapToLong(bytes -> bytes).sum());
  }

  /** Sets aside an owner's peak, in place of what it had, or throws. */
  synchronized void claimPeak(
      Object owner, String noun, Store.Counts counts, MemoryEstimate estimate) {
    long available = availableBytes() + claims.getOrDefault(owner, 0L);
    if (estimate.peakBytes() > available) {
      throw new IllegalStateException(
          ("This %s of %d nodes and %d relationships may need %d MB of heap, and %d MB are available. Project"
                  + " less, drop another, or raise server.memory.heap.max_size or server.blindhop.index_memory.")
              .formatted(
                  noun,
                  counts.nodes(),
                  counts.relationships(),
                  estimate.peakMegabytes(),
                  available >> 20));
    }
    claims.put(owner, estimate.peakBytes());
  }

  synchronized void settle(Object owner, MemoryEstimate estimate) {
    claims.put(owner, estimate.steadyBytes());
  }

  synchronized void release(Object owner) {
    claims.remove(owner);
  }
}
