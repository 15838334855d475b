package org.blindhop.bridge.agreement;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.LongConsumer;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.matching.Intersection;
import org.blindhop.protocols.matching.Item;

/** Tells the cut relationships that are in flight from those on which the banks really disagree. */
final class Settling {
  /**
   * A version can be this much older than the match that first sees it, if its query had to queue.
   */
  static final long SLACK_MILLIS = Duration.ofMinutes(2).toMillis();

  private static final int BEFORE_THE_BUILD = Integer.MAX_VALUE;

  private final Session session;
  private final CutMatch match;
  private final LiveCut cut;
  private final long begunAt;

  /**
   * Ages count up to {@code begunAt}, when our query took its version of the index, however long it
   * has waited since.
   */
  Settling(Session session, CutMatch match, LiveCut cut, long begunAt) {
    this.begunAt = begunAt;
    this.session = session;
    this.match = match;
    this.cut = cut;
  }

  /**
   * Both parties run this at once. It returns how many relationships only one of them has, and
   * throws {@link Declined} at both if one of those is older than a limit.
   */
  long count(OptionalDouble limitSeconds, LongConsumer whenCounted) {
    if (!match.hasPending()) {
      whenCounted.accept(0);
      return 0;
    }
    List<CutLink> unmatched = match.unmatched();
    List<CutLink> old =
        limitSeconds.isEmpty()
            ? List.of()
            : olderThan(unmatched, cutoff(begunAt, limitSeconds.getAsDouble()));
    int[] theirs = swapCounts(unmatched.size(), old.size());
    if (theirs[1] > theirs[0]) {
      throw new AbortException("The peer announced a cut that cannot be.");
    }
    long total = (long) unmatched.size() + theirs[0];
    whenCounted.accept(total);
    if (!old.isEmpty() || theirs[1] > 0) {
      // The bank that took its version first cannot have what the other has booked since.
      int waited = (int) Math.min(Integer.MAX_VALUE, LiveCut.now() - begunAt);
      long now = LiveCut.now() - Math.max(waited, swapCounts(0, waited)[1]);
      refuseUnlessJustRemoved(old, theirs[1], now, limitSeconds.orElse(0));
    }
    return total;
  }

  /** With no time to settle nothing is in flight, even what the index took in during the query. */
  private static long cutoff(long now, double seconds) {
    return seconds == 0
        ? Long.MAX_VALUE
        : now - (long) Math.min(-LiveCut.LONG_AGO / 2.0, 1000 * seconds);
  }

  private List<CutLink> olderThan(List<CutLink> links, long millis) {
    return links.stream().filter(link -> match.unmatchedSince(link) <= millis).toList();
  }

  /**
   * An old link is in flight too if the other bank removed it lately, which this connection may not
   * have seen.
   */
  private void refuseUnlessJustRemoved(
      List<CutLink> old, int theirOld, long now, double limitSeconds) {
    long recent = cutoff(now, limitSeconds);
    Party self = session.self();
    List<Item> removed =
        new ArrayList<>(
            theirOld == 0
                ? List.of()
                : cut.removalsAfter(recent).stream()
                    .map(removal -> removal.link().itemAt(self))
                    .distinct()
                    .toList());
    removed.addAll(
        Item.random(session.random(), PartShape.bucket(removed.size()) - removed.size()));
    boolean justStarted = cut.watchedSince() > recent;
    int[] theirs = swapCounts(removed.size(), justStarted ? 1 : 0);
    if (justStarted || theirs[1] != 0) {
      // After a restart the clock starts anew, for what was removed too.
      return;
    }
    Map<Item, CutLink> overdue = new HashMap<>();
    old.forEach(link -> overdue.put(link.itemAt(self), link));
    for (Party holder : Party.values()) {
      if (holder == self) {
        Intersection.of(session, List.copyOf(overdue.keySet()), theirs[0]).forEach(overdue::remove);
      } else {
        Intersection.of(session, removed, theirOld);
      }
    }
    overdue.values().removeIf(link -> match.unmatchedSince(link) > recent);
    int oldest =
        overdue.values().stream()
            .mapToInt(
                link -> (int) Math.min(BEFORE_THE_BUILD, (now - match.unmatchedSince(link)) / 1000))
            .reduce(0, Math::max);
    int[] verdict = swapCounts(overdue.size(), oldest);
    if (!overdue.isEmpty() || verdict[0] > 0) {
      throw new Declined(
          disagreement(
              Both.seenBy(self, overdue.size(), verdict[0]),
              Math.max(oldest, verdict[1]),
              limitSeconds));
    }
  }

  private int[] swapCounts(int count, int other) {
    int[] theirs = session.opener().swapSizes(count, other);
    if (theirs[0] < 0 || theirs[0] > Cut.MAX_ARCS || theirs[1] < 0) {
      throw new AbortException("The peer announced a cut that cannot be.");
    }
    return theirs;
  }

  private static String disagreement(Both<Integer> counts, int oldestSeconds, double limitSeconds) {
    return ("The banks disagree on %d of the relationships between them: %d at the asking bank alone, %d at the answering one."
            + " The oldest %s, and settleTime is %s s. blindhop.peer.diff(index) lists them; onMismatch: 'intersect' uses those that both have.")
        .formatted(
            counts.asker() + counts.answerer(),
            counts.asker(),
            counts.answerer(),
            oldestSeconds == BEFORE_THE_BUILD
                ? "dates from before its index was built"
                : "is " + oldestSeconds + " s old",
            Text.number(limitSeconds));
  }
}
