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

  /**
   * Label sizes are public, so a finer count of hubs would hint at the public nodes that a bank
   * has.
   */
  private static final int FEWEST_HUBS = 4096;

  private static final Both<List<String>> NO_KEYS = new Both<>(List.of(), List.of());

  /** Our shared nodes by number, padded with vacant ones, and how they meet the peer's. */
  public record Matched(
      List<String> ourKeys, int theirCount, SharedVertices vertices, Instant at) {}

  private final Session session;
  private final Slots slots = new Slots();
  private List<String> lastLooked = List.of();
  private Both<List<String>> lastOnCut = NO_KEYS;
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

  public static List<String> padded(List<String> keys, boolean areHubs) {
    int size =
        areHubs ? PartShape.powerOfTwo(keys.size(), FEWEST_HUBS) : PartShape.bucket(keys.size());
    return Stream.concat(keys.stream(), Stream.generate(() -> BankView.VACANT))
        .limit(size)
        .toList();
  }

  Optional<Matched> latest() {
    return latest;
  }

  /**
   * Both parties run this at once. A key that has gone needs no new match: its vertex just stays
   * vacant.
   */
  void update(SharedIndex index, AgreedCut cut) {
    // A hub can be a node on the cut, which has its vertex there.
    boolean hubs = index.features().hubs();
    Both<List<String>> onCut = hubs ? cut.keys() : NO_KEYS;
    List<String> ourCut = onCut.of(session.self());
    boolean hasNew = takeIn(index.sharedKeys()) || !onCut.equals(lastOnCut);
    lastOnCut = onCut;
    Set<String> placed = new HashSet<>(ourCut);
    List<String> ours =
        !hasNew
            ? latest.orElseThrow().ourKeys()
            : padded(
                slots.keys().stream()
                    .map(key -> placed.contains(key) ? BankView.VACANT : key)
                    .toList(),
                hubs);
    int[] theirs = session.opener().swapSizes(Math.min(ours.size(), MAX_KEYS + 1), hasNew ? 1 : 0);
    if (theirs[0] < 1 || theirs[0] > MAX_KEYS || ours.size() > MAX_KEYS) {
      throw new AbortException("A bank has more than " + MAX_KEYS + " shared nodes and hubs.");
    }
    if (hasNew || theirs[1] != 0) {
      Instant start = Instant.now();
      List<String> common =
          Stream.concat(ours.stream(), ourCut.stream())
              .map(key -> slots.has(key) ? index.commonKey(key) : BankView.VACANT)
              .toList();
      int theirCount = theirs[0] + onCut.of(session.self().other()).size();
      latest =
          Optional.of(
              new Matched(
                  ours,
                  theirs[0],
                  match(
                      session,
                      index.watch(),
                      items(session, common),
                      theirCount,
                      new Both<>(0, 0),
                      Lifetime.LONG),
                  start));
    }
  }

  /**
   * Returns whether a key is new, or this is the first match. Only then are the numbers of those
   * that have gone freed.
   */
  private boolean takeIn(List<String> keys) {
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
    return hasNew;
  }
}
