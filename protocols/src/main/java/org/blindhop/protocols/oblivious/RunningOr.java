package org.blindhop.protocols.oblivious;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/**
 * Gives each entry the OR of itself and the earlier ones of its group, for each party's vector. The
 * groups are runs that only that party knows.
 *
 * <p>Pairs are joined, the half as long vector is treated alike, and its results fill the gaps
 * (Brent and Kung 1982). Where no group is longer than 2^h, h such halvings are enough.
 */
public final class RunningOr {
  private final Session session;
  private final int halvings;
  private final PrivateSelection sameGroup;

  /** Both lengths must be multiples of 2^halvings. */
  public RunningOr(Session session, Stocks stocks, int halvings, int[] ourGroups, int theirLength) {
    this.session = session;
    this.halvings = halvings;
    Deque<Bits> up = new ArrayDeque<>();
    Deque<Bits> down = new ArrayDeque<>();
    for (int halving = 0; halving < halvings; halving++) {
      int stride = 1 << halving;
      int pairs = ourGroups.length / (2 * stride);
      IntPredicate joins =
          entry -> entry >= stride && ourGroups[entry] == ourGroups[entry - stride];
      up.addLast(Bits.of(pairs, pair -> joins.test(2 * stride * (pair + 1) - 1)));
      down.addFirst(Bits.of(pairs, pair -> joins.test(2 * stride * pair + stride - 1)));
    }
    Bits selectors = Bits.concat(Stream.concat(up.stream(), down.stream()).toArray(Bits[]::new));
    this.sameGroup =
        new PrivateSelection(
            session, stocks, selectors, 2 * (theirLength - (theirLength >>> halvings)));
  }

  public Both<Planes> apply(Both<Planes> entries) {
    return scan(entries, halvings, sameGroup.start(entries.asker().width()));
  }

  private Both<Planes> scan(Both<Planes> entries, int left, PrivateSelection.Pass pass) {
    if (left == 0) {
      return entries;
    }
    Both<Planes> firsts = entries.map(all -> all.map(Bits::evens));
    Both<Planes> seconds =
        scan(or(entries.map(all -> all.map(Bits::odds)), pass.select(firsts)), left - 1, pass);
    Both<Planes> before =
        seconds.map(all -> Planes.zeros(all.width(), 1).append(all).slice(0, all.length()));
    Both<Planes> filled = or(firsts, pass.select(before));
    return Both.each(party -> filled.of(party).zip(seconds.of(party), Bits::interleave));
  }

  private Both<Planes> or(Both<Planes> a, Both<Planes> b) {
    return Sides.split(session.gates().or(Sides.join(a), Sides.join(b)), a.asker().length());
  }
}
