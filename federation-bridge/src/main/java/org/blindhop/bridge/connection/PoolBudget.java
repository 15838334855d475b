package org.blindhop.bridge.connection;

import java.util.HashMap;
import java.util.Map;

/** Keeps count of the memory in unused correlations, over all connections. */
public final class PoolBudget {
  private final long limitBytes;
  private final Map<Conversation, Long> held = new HashMap<>();

  public PoolBudget(long limitBytes) {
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

  public synchronized long heldBytes() {
    return held.values().stream().mapToLong(bytes -> bytes).sum();
  }

  public synchronized int connections() {
    return held.size();
  }

  public synchronized void forgetOldVersions() {
    held.keySet().forEach(Conversation::forgetOldVersions);
  }

  synchronized long freeBytes() {
    return limitBytes - heldBytes();
  }
}
