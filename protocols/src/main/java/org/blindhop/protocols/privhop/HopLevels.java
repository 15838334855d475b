package org.blindhop.protocols.privhop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PublicSweep;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.hops.Meeting;

/**
 * The path for small hop bounds on wire version 2, where {@link HopSearch} is not spoken. Level k
 * is one shared bit for each vertex, "within k hops", so a sweep has one plane, OR in place of min,
 * and no adder.
 */
final class HopLevels {
  /** Level k looks back over k earlier ones; around here that costs as much as the planes save. */
  private static final int MAX_BOUND = 32;

  private static final long MAX_HISTORY_BITS = 1L << 30;

  private final JointGraph graph;
  private final Query query;
  private final Gates gates;
  private final int bound;
  private final int lanes;

  HopLevels(JointGraph graph, Query query) {
    this.graph = graph;
    this.query = query;
    this.gates = graph.session().gates();
    this.bound = (int) query.shape().width().largest();
    this.lanes = query.shape().sources();
  }

  static boolean suits(JointGraph graph, QueryShape query) {
    long bound = query.width().bound().orElse(Long.MAX_VALUE);
    long entries = (long) graph.shapes().asker().entries() + graph.shapes().answerer().entries();
    Arcs cut = graph.publicArcs();
    return graph.session().version() == WireVersion.V2
        && graph.units().countsHops()
        && query.stop() == StopRule.BOUNDED
        && bound <= Math.min(MAX_BOUND, graph.vertices())
        && bound * entries * query.sources() <= MAX_HISTORY_BITS
        && IntStream.range(0, cut.count()).allMatch(arc -> cut.weight(arc) == 1);
  }

  DistanceProtocol.Outcome run() {
    PublicSweep cut = PublicSweep.of(graph);
    PrivateSweep banks = PrivateSweep.of(graph);
    List<Planes> levels = new ArrayList<>(List.of(startingAt(0)));
    List<Planes> gathered = new ArrayList<>();
    for (int hops = 1; hops <= bound; hops++) {
      Planes before = levels.get(hops - 1);
      gathered.add(banks.gather(before));
      Planes within = banks.aggregate(banks.lookBackByWeight(gathered, bound), gates::or);
      within = gates.or(within, startingAt(hops));
      levels.add(cut.aggregate(within, cut.gather(before), gates::or));
    }
    Planes bySource =
        Planes.build(
            lanes * levels.size(), p -> levels.get(p % levels.size()).plane(p / levels.size()));
    return new DistanceProtocol.Outcome(query.forPairs(bySource, this::hopsToTarget), bound);
  }

  /** For each source, the vertices that are just that far from it within its own bank. */
  private Planes startingAt(int hops) {
    return Planes.build(lanes, source -> query.sources().get(source).equalTo(hops));
  }

  /**
   * Delays each vertex's levels by its distance to the target, and finds the first with a vertex.
   */
  private Planes hopsToTarget(Planes levelLanes, Planes targetLanes, int pairs) {
    Planes levels = levelLanes.joinLanes(pairs);
    Planes toTarget = targetLanes.joinLanes(pairs);
    for (int digit = 0; digit < toTarget.width(); digit++) {
      levels = gates.choose(toTarget.plane(digit), delayed(levels, 1 << digit), levels);
    }
    Bits within = gates.anyInEach(levels.splitLanes(pairs));
    return Meeting.leastSet(
        gates,
        query.shape().width(),
        IntStream.rangeClosed(0, bound)
            .mapToObj(
                k ->
                    within.pick(
                        IntStream.range(0, pairs).map(pair -> pair * (bound + 1) + k).toArray()))
            .toList());
  }

  private static Planes delayed(Planes levels, int hops) {
    Bits none = Bits.zeros(levels.length());
    return Planes.build(levels.width(), level -> level < hops ? none : levels.plane(level - hops));
  }
}
