package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.oblivious.Extension;
import org.blindhop.protocols.oblivious.Permutation;
import org.blindhop.protocols.oblivious.PrivateRouting;
import org.blindhop.protocols.oblivious.PrivateSelection;
import org.blindhop.protocols.oblivious.RunningOr;
import org.blindhop.protocols.oblivious.Sides;

/**
 * Hop counts over paths on which each relationship is later than the one before.
 *
 * <p>A bit stands for each relationship: "can be the last of at most k hops". For the next level,
 * each bank sorts the bits by node and time, ORs them along each node's times, and gives each
 * departure the value of the last arrival before it. The graph has no arcs; its boundary vertices
 * are each party's public arrivals, then as many starts as ends, one for each boundary node if a
 * query's end is a stub.
 */
public final class OrderedSearch {
  public static final int MAX_HOPS = HopSearch.MAX_LEVELS;

  public static final int MAX_RELATIONSHIPS = 1 << 24;

  private static final long MAX_BITS = 1L << 29;
  private static final int FEWEST_HALVINGS = 4;

  private final JointGraph graph;
  private final Session session;
  private final Both<Integer> ends;
  private final Both<Integer> inner;
  private final Both<Integer> lengths;
  private final PrivateRouting sort;
  private final RunningOr waiting;
  private final PrivateRouting depart;

  /**
   * Both parties run this at once, and each tells its padded sizes. Empty if one has too many
   * relationships.
   *
   * @param ends how many of each party's boundary vertices are ends
   */
  public static Optional<OrderedSearch> of(JointGraph graph, Both<Integer> ends, Timetable ours) {
    // In steps of two, so that the busiest node shows only within a factor of four.
    int halvings =
        Math.max(FEWEST_HALVINGS, (Words.bitLength(Math.max(1, ours.busiest()) - 1L) + 1) / 2 * 2);
    int inner = PartShape.bucket(Math.min(MAX_RELATIONSHIPS + 1, ours.inner));
    int[] theirs = graph.session().opener().swapSizes(inner, halvings);
    // Our own length is rounded up for the peer's busiest node, so that must fit what it has
    // announced.
    long theirArrivals =
        (long) theirs[0] + graph.shapes().of(graph.session().self().other()).boundary();
    if (theirs[0] < 0
        || theirs[1] < 0
        || theirs[1] > Math.max(FEWEST_HALVINGS, Words.bitLength(theirArrivals) + 1)) {
      throw new AbortException("The peer announced a timetable that cannot be.");
    }
    return Math.max(inner, theirs[0]) > MAX_RELATIONSHIPS
        ? Optional.empty()
        : Optional.of(
            new OrderedSearch(
                graph,
                ends,
                ours,
                Both.seenBy(graph.session().self(), inner, theirs[0]),
                Math.max(halvings, theirs[1])));
  }

  private OrderedSearch(
      JointGraph graph, Both<Integer> ends, Timetable ours, Both<Integer> inner, int halvings) {
    this.graph = graph;
    this.session = graph.session();
    this.ends = ends;
    this.inner = inner;
    Party self = session.self();
    // One entry always stays zero, for departures that nothing comes before.
    this.lengths =
        Both.each(
            party ->
                (int) Words.ceilDiv(arrivals(party) + inner.of(party) + 1L, 1L << halvings)
                    << halvings);

    int length = lengths.of(self);
    int[] order =
        IntStream.range(0, length)
            .map(entry -> entry < ours.order.length ? ours.order[entry] : entry)
            .toArray();
    int[] groups =
        IntStream.range(0, length)
            .map(entry -> entry < ours.nodes.length ? ours.nodes[entry] : -1 - entry)
            .toArray();
    // An extension must copy every input, so all are copied once more after the departures.
    int[] sources =
        IntStream.concat(
                IntStream.range(0, departures(self))
                    .map(
                        i ->
                            i < ours.lastBefore.length && ours.lastBefore[i] != Timetable.NONE
                                ? ours.lastBefore[i]
                                : length - 1),
                IntStream.range(0, length))
            .toArray();
    Both<Extension> extensions =
        Both.each(party -> new Extension(lengths.of(party), departures(party) + lengths.of(party)));
    this.sort =
        new PrivateRouting(
            session,
            graph.stocks(),
            lengths.map(Permutation::new),
            new Permutation(length).route(order));
    this.waiting =
        new RunningOr(session, graph.stocks(), halvings, groups, lengths.of(self.other()));
    this.depart =
        new PrivateRouting(
            session,
            graph.stocks(),
            extensions.map(network -> network),
            extensions.of(self).route(sources));
  }

  /** The most sources that one run may have. */
  public long mostLanes() {
    return MAX_BITS / Math.max(lengths.asker(), lengths.answerer());
  }

  /** Public arrivals and starts. */
  private int arrivals(Party party) {
    return graph.shapes().of(party).boundary() - ends.of(party);
  }

  private int crossingsFrom(Party party) {
    return arrivals(party.other()) - ends.of(party.other());
  }

  private int departures(Party party) {
    return crossingsFrom(party) + ends.of(party) + inner.of(party);
  }

  /**
   * Both parties run this at once.
   *
   * @param usable for each of our departures, whether it passes the query's filters
   */
  public DistanceProtocol.Outcome run(Query query, Bits usable) {
    int bound = (int) query.shape().width().largest();
    int lanes = query.shape().sources();
    Party self = session.self();
    PrivateSelection filter =
        new PrivateSelection(
            session, new Stocks(), usable.paddedTo(departures(self)), departures(self.other()));
    List<Planes> told = new Levels(graph, query.sources(), false, bound).levels();
    boolean hasEnds = ends.asker() + ends.answerer() > 0;
    List<Planes> levels = new ArrayList<>(told.subList(0, Math.min(bound + 1, hasEnds ? 1 : 2)));
    Both<Planes> inside = inner.map(count -> Planes.zeros(lanes, count));
    // The ends of a level are known only from the step after it.
    for (int hops = levels.size(); hops <= bound + (hasEnds ? 1 : 0); hops++) {
      Both<Planes> left = step(Boundary.of(graph).split(levels.get(hops - 1)), inside, filter);
      inside =
          Both.each(
              party ->
                  left.of(party).slice(crossingsFrom(party) + ends.of(party), departures(party)));
      if (hasEnds) {
        levels.set(hops - 1, session.gates().or(levels.get(hops - 1), atEnds(left)));
      }
      if (hops <= bound) {
        levels.add(session.gates().or(told.get(hops), atArrivals(left)));
      }
    }
    return new DistanceProtocol.Outcome(
        new Meeting(graph, query).distances(levels, hops -> Bits.EMPTY), bound);
  }

  private Both<Planes> step(Both<Planes> level, Both<Planes> inside, PrivateSelection filter) {
    Both<Planes> arrived =
        Both.each(
            party ->
                level
                    .of(party)
                    .slice(0, arrivals(party))
                    .append(inside.of(party))
                    .map(plane -> plane.paddedTo(lengths.of(party))));
    Both<Planes> copies = depart.apply(waiting.apply(sort.apply(arrived)));
    return filter
        .start(level.asker().width())
        .select(Both.each(party -> copies.of(party).slice(0, departures(party))));
  }

  private Planes atArrivals(Both<Planes> departed) {
    return Sides.join(
        Both.each(
            party ->
                departed
                    .of(party.other())
                    .slice(0, crossingsFrom(party.other()))
                    .map(plane -> plane.paddedTo(graph.shapes().of(party).boundary()))));
  }

  private Planes atEnds(Both<Planes> departed) {
    return Sides.join(
        Both.each(
            party ->
                Planes.zeros(departed.asker().width(), arrivals(party))
                    .append(
                        departed
                            .of(party)
                            .slice(crossingsFrom(party), crossingsFrom(party) + ends.of(party)))));
  }
}
