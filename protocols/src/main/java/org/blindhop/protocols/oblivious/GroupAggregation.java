package org.blindhop.protocols.oblivious;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BinaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/** Aggregates each party's secret groups in one pass up a {@link GroupTree}, both in step. */
public final class GroupAggregation {
  private final Both<GroupTree> trees;
  private final PrivateSelection selection;

  public GroupAggregation(
      Session session, Stocks stocks, Both<GroupTree> trees, Bits ourSelectors) {
    this.trees = trees;
    this.selection =
        new PrivateSelection(
            session, stocks, ourSelectors, trees.of(session.self().other()).selectorCount());
  }

  /** Returns a value for every gap. See {@link GroupTree#resultGap} for those that matter. */
  public Both<Planes> aggregate(Both<Planes> entries, BinaryOperator<Planes> combine) {
    Both<Climb> climbs = Both.each(party -> new Climb(trees.of(party), entries.of(party)));
    PrivateSelection.Pass selectors = selection.start(entries.asker().width());
    int depth = Math.max(trees.asker().depth(), trees.answerer().depth());
    for (int level = 0; level <= depth; level++) {
      Both<Planes> left = climbs.map(Climb::beforeMidpoints);
      Both<Planes> right = climbs.map(Climb::afterMidpoints);
      Both<Planes> middles =
          Sides.split(combine.apply(Sides.join(left), Sides.join(right)), left.asker().length());
      Both<Planes> changes =
          Both.each(party -> climbs.of(party).possibleChanges(middles.of(party)));
      Both<Planes> selected = level < depth ? selectors.select(changes) : changes;
      for (Party party : Party.values()) {
        climbs.of(party).rise(selected.of(party));
      }
    }
    return climbs.map(Climb::gaps);
  }

  /** One tree's current level: the aggregate of each node's first group, and of its last. */
  private static final class Climb {
    private final Deque<Planes> middles = new ArrayDeque<>();
    private final Planes nothing;
    private int levelsToTop;
    private Planes prefix;
    private Planes suffix;

    Climb(GroupTree tree, Planes entries) {
      levelsToTop = tree.depth();
      nothing = entries.slice(0, 0);
      prefix = entries;
      suffix = entries;
    }

    Planes beforeMidpoints() {
      int nodes = suffix.length();
      return levelsToTop > 0
          ? suffix.map(Bits::evens).slice(0, nodes / 2)
          : suffix.slice(0, Math.max(0, nodes - 1));
    }

    Planes afterMidpoints() {
      int nodes = prefix.length();
      return levelsToTop > 0 ? prefix.map(Bits::odds) : prefix.slice(Math.min(1, nodes), nodes);
    }

    /**
     * Keeps a level's results, and returns what would turn each prefix, then each suffix, into
     * them.
     */
    Planes possibleChanges(Planes middle) {
      if (levelsToTop >= 0) {
        middles.push(middle);
      }
      if (levelsToTop <= 0) {
        return nothing;
      }
      Planes oddOneOut = suffix.slice(2 * middle.length(), suffix.length());
      prefix = prefix.map(Bits::evens);
      suffix = suffix.map(Bits::odds).append(oddOneOut);
      return middle
          .xor(prefix.slice(0, middle.length()))
          .append(middle.xor(suffix.slice(0, middle.length())));
    }

    void rise(Planes changes) {
      if (levelsToTop-- <= 0) {
        prefix = nothing;
        suffix = nothing;
        return;
      }
      int pairs = changes.length() / 2;
      Planes unchanged = Planes.zeros(prefix.width(), prefix.length() - pairs);
      prefix = prefix.xor(changes.slice(0, pairs).append(unchanged));
      suffix = suffix.xor(changes.slice(pairs, 2 * pairs).append(unchanged));
    }

    /** A level's midpoints are every second one of the gaps that the levels below leave. */
    Planes gaps() {
      Planes gaps = middles.pop();
      while (!middles.isEmpty()) {
        gaps = middles.pop().zip(gaps, Bits::interleave);
      }
      return gaps;
    }
  }
}
