package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.ZeroTest;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.PrivateDelay;

/** Finds each pair's least sum of a vertex's level and its hops to the target. */
public final class Meeting {
  private static final long MAX_PAD_BITS = 1L << 27;

  private final Session session;
  private final Boundary boundary;
  private final Query query;
  private final Width width;
  private final int sums;

  Meeting(JointGraph graph, Query query) {
    this.session = graph.session();
    this.boundary = Boundary.of(graph);
    this.query = query;
    this.width = query.shape().width();
    this.sums = (int) width.largest() + 1;
  }

  /** Its cost follows the largest distance, not the number of its digits. */
  static boolean suits(Width width) {
    return width.valuePlanes() <= Width.UNBOUNDED_HOPS.valuePlanes();
  }

  /**
   * The levels must reach the bound, or be complete. {@code more} gives, for a number of hops,
   * further shared bits of which any shows that every pair is that near.
   */
  Planes distances(List<Planes> levels, IntFunction<Bits> more) {
    PrivateDelay delay = new PrivateDelay(levels.size(), sums, width.valuePlanes());
    int pairs = query.shape().pairs();
    long groupSize = Math.max(1, MAX_PAD_BITS / delay.bitsEach() / Math.max(1, boundary.size));
    List<Planes> results = new ArrayList<>();
    for (long first = 0; first < pairs; first += groupSize) {
      results.add(
          ofGroup(
              LongStream.range(first, Math.min(pairs, first + groupSize))
                  .mapToObj(pair -> (int) pair)
                  .toList(),
              levels,
              delay,
              more));
    }
    return Planes.concat(results);
  }

  private Planes ofGroup(
      List<Integer> pairs, List<Planes> levels, PrivateDelay delay, IntFunction<Bits> more) {
    Both<List<Integer>> byTargetsOwner =
        Both.each(
            party ->
                pairs.stream()
                    .filter(pair -> targetOf(pair).isOurs() == (party == session.self()))
                    .toList());
    Both<Planes> delayed =
        delay.apply(
            session,
            byTargetsOwner.map(
                own ->
                    endToEnd(
                        own,
                        levels.size(),
                        (pair, level) -> levels.get(level).plane(laneOf(pair)))),
            endToEnd(
                byTargetsOwner.of(session.self()),
                width.valuePlanes(),
                (pair, digit) -> boundary.within(targetOf(pair).share().plane(digit))));
    Map<Party, Integer> done = new EnumMap<>(Party.class);
    Bits linked =
        width.bound().isPresent() ? Bits.EMPTY : linkedAt(pairs, levels.get(levels.size() - 1));
    List<Bits> witnesses = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Party owner = targetOf(pairs.get(i)).isOurs() ? session.self() : session.self().other();
      int end = done.merge(owner, boundary.size, Integer::sum);
      for (int hops = 0; hops < sums; hops++) {
        witnesses.add(
            ZeroTest.shortened(
                Bits.concat(
                    delayed.of(owner).plane(hops).slice(end - boundary.size, end),
                    more.apply(hops))));
      }
      if (width.bound().isEmpty()) {
        witnesses.add(linked.slice(i * boundary.size, (i + 1) * boundary.size));
      }
    }
    Planes flags = Planes.unflatten(ZeroTest.anyInEach(session.gates(), witnesses), pairs.size());
    return leastSet(
        session.gates(),
        width,
        IntStream.range(0, flags.length())
            .mapToObj(flag -> Bits.of(pairs.size(), pair -> flags.plane(pair).get(flag)))
            .toList());
  }

  /** For each pair, the vertices that lie on a path of any length. */
  private Bits linkedAt(List<Integer> pairs, Planes reached) {
    Gates gates = session.gates();
    return gates.and(
        endToEnd(pairs, 1, (pair, unused) -> reached.plane(laneOf(pair))).plane(0),
        gates.not(
            endToEnd(
                    pairs,
                    1,
                    (pair, unused) ->
                        boundary.within(targetOf(pair).share().plane(width.valuePlanes())))
                .plane(0)));
  }

  /**
   * Shares of the least k whose flag is set, where each flag implies the next. Without a bound, the
   * flag after the largest distance gives the code for "too far".
   */
  public static Planes leastSet(Gates gates, Width width, List<Bits> flags) {
    int length = flags.get(0).length();
    Planes least = gates.constant(width.none(), width.planes(), length);
    for (int k = 0; k < flags.size(); k++) {
      long change = k ^ (k == flags.size() - 1 ? width.none() : k + 1);
      least = least.xor(Planes.filled(change, width.planes(), length).map(flags.get(k)::and));
    }
    return least;
  }

  private static Planes endToEnd(
      List<Integer> pairs, int planes, BiFunction<Integer, Integer, Bits> part) {
    return Planes.build(
        planes,
        plane ->
            Bits.concat(pairs.stream().map(pair -> part.apply(pair, plane)).toArray(Bits[]::new)));
  }

  private int laneOf(int pair) {
    return pair / query.shape().targets();
  }

  private Terminal targetOf(int pair) {
    return query.targets().get(pair % query.shape().targets());
  }
}
