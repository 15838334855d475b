package org.blindhop.plugin.catalog;

import java.util.HashMap;
import java.util.Map;
import org.blindhop.plugin.hb.MemoryEstimate;

/** Refuses a build that would not fit beside the indexes that exist, in any database. */
public final class HeapBudget {
  private final long limitBytes;
  private final Map<Maintainer, Long> claims = new HashMap<>();

  public HeapBudget(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  public synchronized long availableBytes() {
    return Math.max(0, limitBytes - claims.values().stream().mapToLong(bytes -> bytes).sum());
  }

  /** Sets aside an index's peak, in place of what it had, or throws. */
  synchronized void claimPeak(Maintainer index, Store.Counts counts) {
    MemoryEstimate estimate = MemoryEstimate.of(counts.nodes(), counts.relationships());
    long needed = estimate.peakBytes();
    long available = availableBytes() + claims.getOrDefault(index, 0L);
    if (needed > available) {
      throw new IllegalStateException(
          ("An index of %d nodes and %d relationships may need %d MB of heap, and %d MB are available. Project"
                  + " less, drop another index, or raise server.memory.heap.max_size or server.blindhop.index_memory.")
              .formatted(
                  counts.nodes(),
                  counts.relationships(),
                  estimate.peakMegabytes(),
                  available >> 20));
    }
    claims.put(index, needed);
  }

  synchronized void settle(Maintainer index, Store.Counts counts) {
    claims.put(index, MemoryEstimate.of(counts.nodes(), counts.relationships()).steadyBytes());
  }

  synchronized void release(Maintainer index) {
    claims.remove(index);
  }
}
