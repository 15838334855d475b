package org.blindhop.bridge.agreement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.matching.Intersection;
import org.blindhop.protocols.matching.Item;

/**
 * Keeps up the intersection of the two cuts. A link that a bank loses is named to the other by its
 * number. Those that are not yet matched go into a private intersection, so a bank learns which of
 * its own the other lacks, and of the other's only how many there are.
 */
public final class CutMatch {
  private final Session session;
  private final List<AgreedCut.Link> agreed = new ArrayList<>();
  private final Map<CutLink, Integer> numbers = new HashMap<>();
  private final Slots ourNodes = new Slots();
  private final Slots theirNodes = new Slots();

  /** Our links that the peer lacks, each with the time at which it said that it had lost it. */
  private final Map<CutLink, Long> pending = new HashMap<>();

  private Optional<LiveCut> seen = Optional.empty();
  private long seenAt;
  private int theirPending;

  public CutMatch(Session session) {
    this.session = session;
  }

  /** Both parties run this at once, each with any version of its index. */
  public AgreedCut update(LiveCut cut) {
    Set<CutLink> removed = new HashSet<>();
    List<CutLink> added = new ArrayList<>();
    cut.changesSince(seen, removed::add, added::add);
    added.removeIf(removed::remove);
    removed.removeIf(link -> pending.remove(link) != null);
    added.forEach(link -> pending.put(link, LiveCut.LONG_AGO));
    List<CutLink> offered = List.copyOf(pending.keySet());

    int[] theirs =
        session.opener().swapSizes(removed.size(), offered.size(), added.isEmpty() ? 0 : 1);
    if (theirs[0] < 0 || theirs[0] > agreed.size() || theirs[1] < 0 || theirs[1] > Cut.MAX_ARCS) {
      throw new AbortException("The peer announced a cut that cannot be.");
    }
    theirPending = theirs[1];
    if (!removed.isEmpty() || theirs[0] > 0) {
      swapRemovals(cut, removed, theirs[0]);
    }
    if (!added.isEmpty() || theirs[2] != 0) {
      match(offered, theirs[1]);
    }
    seen = Optional.of(cut);
    seenAt = LiveCut.now();
    return new AgreedCut(
        session.self(),
        Both.seenBy(session.self(), ourNodes.keys(), theirNodes.keys()),
        List.copyOf(agreed));
  }

  private void swapRemovals(LiveCut cut, Set<CutLink> removed, int theirCount) {
    long now = LiveCut.now();
    Map<CutLink, Long> times = new HashMap<>();
    cut.removalsAfter(seenAt - Settling.SLACK_MILLIS)
        .forEach(removal -> times.putIfAbsent(removal.link(), removal.millis()));
    NavigableSet<Integer> gone = new TreeSet<>();
    removed.forEach(link -> gone.add(requireNonNull(numbers.get(link))));
    long[] notices =
        gone.stream()
            .flatMapToLong(
                number ->
                    LongStream.of(
                        number, now - times.getOrDefault(agreed.get(number).link(), seenAt)))
            .toArray();
    long[] theirs = session.link().exchange(notices, 2 * theirCount);
    theirPending += gone.size();
    for (int i = 0; i < theirs.length; i += 2) {
      if (theirs[i] < 0 || theirs[i] >= agreed.size() || theirs[i + 1] < 0) {
        throw new AbortException("The peer removed a relationship that was not agreed.");
      }
      if (gone.add((int) theirs[i])) {
        pending.put(
            agreed.get((int) theirs[i]).link(), now - Math.min(theirs[i + 1], -LiveCut.LONG_AGO));
      } else {
        theirPending--;
      }
    }
    gone.descendingSet().forEach(this::remove);
  }

  /** The last link takes its number, so numbers must go from the highest down. */
  private void remove(int number) {
    CutLink link = agreed.get(number).link();
    AgreedCut.Link last = agreed.remove(agreed.size() - 1);
    if (number < agreed.size()) {
      agreed.set(number, last);
      numbers.put(last.link(), number);
    }
    numbers.remove(link);
    ourNodes.release(link.ours());
    theirNodes.release(link.theirs());
  }

  private void match(List<CutLink> offered, int theirCount) {
    Map<Item, CutLink> byItem = new HashMap<>();
    offered.forEach(link -> byItem.put(link.itemAt(session.self()), link));
    List<Item> items = List.copyOf(byItem.keySet());
    for (Item item :
        seen.isEmpty()
            ? Intersection.ofLikelyEqual(session, items, theirCount)
            : Intersection.of(session, items, theirCount)) {
      CutLink link = byItem.get(item);
      if (link == null) {
        throw new AbortException("The peer announced a match that is none.");
      }
      pending.remove(link);
      theirPending--;
      numbers.put(link, agreed.size());
      agreed.add(
          new AgreedCut.Link(link, ourNodes.use(link.ours()), theirNodes.use(link.theirs())));
    }
  }

  /** Whether either bank has a link that the other lacks. Both know. */
  boolean hasPending() {
    return !pending.isEmpty() || theirPending != 0;
  }

  /**
   * Our links that the peer lacks and that would matter: not those at a node that is excluded, nor
   * those beside an agreed one that is lighter.
   */
  public List<CutLink> unmatched() {
    LiveCut cut = seen.orElseThrow();
    Map<CutLink, Double> lightest = new HashMap<>();
    if (pending.keySet().stream().anyMatch(link -> link.weight() != 1)
        || (!pending.isEmpty() && agreed.stream().anyMatch(each -> each.weight() != 1))) {
      agreed.forEach(each -> lightest.merge(each.link().weightless(), each.weight(), Math::min));
    }
    return pending.keySet().stream()
        .filter(
            link ->
                link.weight() < lightest.getOrDefault(link.weightless(), Double.POSITIVE_INFINITY))
        .filter(link -> !cut.excludes(link.ours()) && !cut.excludes(link.theirs()))
        .toList();
  }

  /**
   * The later of our adding an unmatched link and the peer's removing it, as far as it has said.
   */
  long unmatchedSince(CutLink link) {
    return Math.max(seen.orElseThrow().addedAt(link), requireNonNull(pending.get(link)));
  }

  /** Whether so many boundary nodes have gone that numbering them anew pays. */
  public boolean isSparse() {
    return ourNodes.areMostlyVacant() || theirNodes.areMostlyVacant();
  }
}
