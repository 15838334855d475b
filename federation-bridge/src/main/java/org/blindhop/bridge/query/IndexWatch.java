package org.blindhop.bridge.query;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.blindhop.protocols.matching.Places;

/**
 * What all versions of one index share with the bridge: whether it still exists, and what matching
 * has found.
 */
public final class IndexWatch {
  /** A match of shared or hidden keys that is under way. */
  public record Matching(long done, long total, long startNanos) {}

  private final Map<Object, Matching> matchings = new ConcurrentHashMap<>();
  private volatile boolean open = true;
  private volatile OptionalLong unmatched = OptionalLong.empty();
  private volatile boolean peerExcludes;

  public boolean isOpen() {
    return open;
  }

  /** For an index that is dropped or replaced. */
  public void close() {
    open = false;
  }

  /** The cut relationships that only one bank had at the latest match; empty before the first. */
  public OptionalLong unmatched() {
    return unmatched;
  }

  public void noteUnmatched(long count) {
    unmatched = OptionalLong.of(count);
  }

  /** Whether the peer's index had {@code excludeLabels} at the latest match. */
  public boolean peerExcludes() {
    return peerExcludes;
  }

  public void notePeerExcludes(boolean excludes) {
    peerExcludes = excludes;
  }

  public List<Matching> matchings() {
    return List.copyOf(matchings.values());
  }

  /** Runs a match, and shows how far it is meanwhile. */
  public Places showing(Function<Places.Watcher, Places> match) {
    Object id = new Object();
    matchings.put(id, new Matching(0, 0, System.nanoTime()));
    try {
      return match.apply(
          (steps, total) ->
              matchings.computeIfPresent(
                  id, (unused, old) -> new Matching(old.done() + steps, total, old.startNanos())));
    } finally {
      matchings.remove(id);
    }
  }
}
