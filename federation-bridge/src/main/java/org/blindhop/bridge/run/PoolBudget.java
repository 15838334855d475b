package org.blindhop.bridge.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps count of the memory in unused correlations, over all connections. */
final class PoolBudget {
  private final long limitBytes;
  private final Map<Conversation, Long> held = new HashMap<>();

  PoolBudget(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** Sets aside whatever is free, up to {@code wantedBytes}, until the next {@link #record}. */
  synchronized long reserve(Conversation conversation, long wantedBytes) {
    long granted = Math.max(0, Math.min(wantedBytes, freeBytes()));
    held.computeIfPresent(conversation, (key, bytes) -> bytes + granted);
    return granted;
  }

  synchronized void open(Conversation conversation) {
    held.put(conversation, 0L);
  }

  /** Returns whether the total is within the limit. */
  synchronized boolean record(Conversation conversation, long bytes) {
    held.replace(conversation, bytes);
    return freeBytes() >= 0;
  }

  synchronized void release(Conversation conversation) {
    held.remove(conversation);
  }

  synchronized long heldBytes() {
    return held.values().stream().mapToLong(bytes -> bytes).sum();
  }

  synchronized List<Conversation> conversations() {
    return List.copyOf(held.keySet());
  }

  synchronized long freeBytes() {
    return limitBytes - heldBytes();
  }
}
