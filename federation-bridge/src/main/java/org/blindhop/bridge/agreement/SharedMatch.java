package org.blindhop.bridge.agreement;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.IndexWatch;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.SharedVertices;
import org.blindhop.protocols.matching.Item;
import org.blindhop.protocols.matching.Places;
import org.blindhop.protocols.oblivious.Lifetime;

/**
 * Keeps the two banks' shared nodes matched. Each has a number among its bank's vertices that it
 * keeps.
 */
public final class SharedMatch {
  public static final int MAX_KEYS = 1 << 21;

  /** Our shared nodes by number, padded with vacant ones, and how they meet the peer's. */
  public record Matched(
      List<String> ourKeys, int theirCount, SharedVertices vertices, Instant at) {}

  private final Session session;
  private final Slots slots = new Slots();
  private List<String> lastLooked = List.of();
  private Optional<Matched> latest = Optional.empty();

  SharedMatch(Session session) {
    this.session = session;
  }

  /** Why so many keys cannot be matched. The count is private, so it is not named. */
  public static Optional<String> tooMany(int keys, String whose, String what) {
    return keys <= MAX_KEYS
        ? Optional.empty()
        : Optional.of(
            "%s has more than the limit of %d %s. Project fewer labels."
                .formatted(whose, MAX_KEYS, what));
  }

  /** Both parties run this at once. */
  public static SharedVertices match(
      Session session,
      IndexWatch watch,
      List<Item> ours,
      int theirCount,
      Both<Integer> firsts,
      Lifetime lifetime) {
    return new SharedVertices(
        session,
        firsts,
        watch.showing(watcher -> Places.match(session, ours, theirCount, watcher)),
        lifetime);
  }

  /** An item for each key, and a random one for each vacant place. */
  public static List<Item> items(Session session, List<String> keys) {
    List<Item> items = new ArrayList<>(Item.random(session.random(), keys.size()));
    for (int i = 0; i < keys.size(); i++) {
      if (!keys.get(i).equals(BankView.VACANT)) {
        items.set(i, Item.of(keys.get(i)));
      }
    }
    return items;
  }

  public static List<String> padded(List<String> keys) {
    return Stream.concat(keys.stream(), Stream.generate(() -> BankView.VACANT))
        .limit(PartShape.bucket(keys.size()))
        .toList();
  }

  Optional<Matched> latest() {
    return latest;
  }

  /**
   * Both parties run this at once. A key that has gone needs no new match: its vertex just has no
   * arcs.
   */
  void update(SharedIndex index) {
    List<String> keys = index.sharedKeys();
    boolean hasNew =
        latest.isEmpty() || (!keys.equals(lastLooked) && !keys.stream().allMatch(slots::has));
    lastLooked = keys;
    if (hasNew) {
      Set<String> present = new HashSet<>(keys);
      slots.keys().stream()
          .filter(key -> slots.has(key) && !present.contains(key))
          .forEach(slots::release);
      keys.stream().filter(key -> !slots.has(key)).forEach(slots::use);
    }
    List<String> ours = hasNew ? padded(slots.keys()) : latest.orElseThrow().ourKeys();
    int[] theirs = session.opener().swapSizes(ours.size(), hasNew ? 1 : 0);
    if (theirs[0] < 1 || theirs[0] > MAX_KEYS) {
      throw new AbortException("The peer announced more shared nodes than may be.");
    }
    if (hasNew || theirs[1] != 0) {
      Instant start = Instant.now();
      SharedVertices vertices =
          match(
              session,
              index.watch(),
              items(session, ours),
              theirs[0],
              new Both<>(0, 0),
              Lifetime.LONG);
      latest = Optional.of(new Matched(ours, theirs[0], vertices, start));
    }
  }
}
