package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.ZeroTest;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.stop.Countdown;
import org.blindhop.protocols.stop.Schedule;

/** Chooses and runs the levels for a query. */
public final class HopSearch {
  /**
   * Past this, a graph's arcs are so long that Bellman-Ford, which crosses one at a step, does
   * better.
   */
  static final int MAX_LEVELS = 64;

  /** The bound for which masks are made before anyone asks. */
  public static final int USUAL_BOUND = 6;

  /** Takes over when the levels run out, from distances that are not too low. */
  public interface Rest {
    DistanceProtocol.Outcome run(Planes fromSources, Schedule schedule);
  }

  private final JointGraph graph;
  private final Query query;
  private final Width width;
  private final Gates gates;
  private final Boundary boundary;

  public HopSearch(JointGraph graph, Query query) {
    this.graph = graph;
    this.query = query;
    this.width = query.shape().width();
    this.gates = graph.session().gates();
    this.boundary = Boundary.of(graph);
  }

  /** Whether a query of hop counts has a shorter schedule if its ends cover the cut. */
  public static boolean gainsByClearSearch(StopRule stop, double maxDistance) {
    return stop == StopRule.BOUNDED && maxDistance < MAX_LEVELS + 1;
  }

  public static boolean suits(JointGraph graph) {
    return graph.session().version() != WireVersion.V2
        && graph.units().countsHops()
        && Boundary.of(graph).isPlainCut;
  }

  /**
   * The most private hops in a row, from boundary to boundary, that a query within a bound needs.
   * Arcs that lie on no such run may be left out of its graph.
   */
  public static int longestRun(int bound, boolean inTheClear, boolean acrossBanks) {
    return Math.max(0, bound - (!inTheClear ? 0 : acrossBanks ? BoundedSearch.CLEAR_HOPS : 2));
  }

  /** The sweeps of one pair within the usual bound, whose source is the asker's. */
  public static List<SweepKind> usualSweeps() {
    return BoundedSearch.kindsFromBothEnds(Party.ASKER, USUAL_BOUND);
  }

  /**
   * Both parties run this at once. It lays out a sweep, and has refills provide its first masks.
   */
  public static void expect(JointGraph graph, SweepKind kind) {
    int hops = kind.reach() == Reach.ANY ? MAX_LEVELS / 2 : kind.reach().hops;
    BankSweep.of(graph, List.of(kind), 1)
        .ifPresent(sweeps -> sweeps.values().forEach(sweep -> sweep.expect(hops)));
    graph.shared().forEach(group -> group.expect(USUAL_BOUND + 1));
  }

  /** Empty if the query is one for Bellman-Ford. */
  public Optional<DistanceProtocol.Outcome> run(Rest rest) {
    if (gainsByClearSearch(query.shape().stop(), (double) width.largest())) {
      int iterations = (int) Math.min(width.largest(), graph.vertices());
      return new BoundedSearch(graph, query)
          .run()
          .map(distances -> new DistanceProtocol.Outcome(distances, iterations));
    }
    return query.shape().stop() != StopRule.CONVERGED
        ? Optional.empty()
        : BankSweep.of(
                graph,
                Stream.of(Party.values())
                    .map(party -> new SweepKind(party, false, Reach.ANY))
                    .toList(),
                query.sources().size())
            .map(sweeps -> untilQuiet(List.copyOf(sweeps.values()), rest));
  }

  private DistanceProtocol.Outcome untilQuiet(List<BankSweep> sweeps, Rest rest) {
    Levels search = new Levels(graph, query.sources(), false, 0);
    Countdown countdown = new Countdown(graph.session(), query.shape().privacy());
    sweeps.forEach(sweep -> sweep.expect(countdown.meanDelay() + USUAL_BOUND));
    List<Bits> changes = new ArrayList<>();
    for (int level = 1; level <= Math.min(MAX_LEVELS, width.largest()); level++) {
      Levels.advance(graph.session(), List.of(new Levels.Hop(search, sweeps, true)));
      changes.add(ZeroTest.shortened(search.changes()));
      if (countdown.isAskedAfter(level) || level == MAX_LEVELS) {
        Bits busy = busy(search.levels().subList(level + 1 - changes.size(), level + 1), changes);
        IntStream.range(0, changes.size()).forEach(i -> countdown.note(busy.slice(i, i + 1)));
        changes.clear();
        if (countdown.hasRunOut()) {
          return new DistanceProtocol.Outcome(meet(search), level);
        }
      }
    }
    if (width.largest() <= MAX_LEVELS) {
      return new DistanceProtocol.Outcome(meet(search), (int) width.largest());
    }
    Planes start =
        Planes.acrossLanes(query.sources().size(), new SharedDistances(graph.session(), width)::min)
            .apply(distancesOf(search), query.sourceLanes());
    DistanceProtocol.Outcome later =
        rest.run(start, Schedule.continuing(countdown, graph.vertices()));
    return new DistanceProtocol.Outcome(later.distances(), MAX_LEVELS + later.iterations());
  }

  /**
   * For each of some levels, whether a later one may still reach more of the boundary: it lacks a
   * vertex, and either reached a new one or lacks one that a source's owner will tell of later.
   */
  private Bits busy(List<Planes> levels, List<Bits> changes) {
    int count = levels.size();
    Bits promised =
        gates.not(
            Planes.build(
                    query.sources().size(),
                    lane -> boundary.within(query.sources().get(lane).equalTo(width.none())))
                .flatten());
    Planes lacking = Planes.build(count, level -> gates.not(levels.get(level).flatten()));
    Planes awaited = gates.andEach(promised, lacking);
    Bits any =
        ZeroTest.anyInEach(
            gates,
            IntStream.range(0, 2 * count)
                .mapToObj(
                    i ->
                        i < count
                            ? lacking.plane(i)
                            : Bits.concat(changes.get(i - count), awaited.plane(i - count)))
                .toList());
    return gates.and(any.slice(0, count), any.slice(count, 2 * count));
  }

  private Planes meet(Levels search) {
    return Meeting.suits(width)
        ? new Meeting(graph, query).distances(search.levels(), hops -> Bits.EMPTY)
        : query.throughBestVertex(new SharedDistances(graph.session(), width), distancesOf(search));
  }

  /** The levels as numbers, over all vertices of the joint graph. */
  private Planes distancesOf(Levels search) {
    return Planes.ofLanes(
        IntStream.range(0, query.sources().size())
            .mapToObj(
                lane ->
                    Meeting.leastSet(
                        gates,
                        width,
                        search.levels().stream()
                            .map(level -> boundary.withHidden(level.plane(lane)))
                            .toList()))
            .toList());
  }
}
