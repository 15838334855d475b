package org.blindhop.protocols.hops;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.Terminal;

/**
 * The schedules for a bound. They follow from it and from the kinds of ends, never from the data.
 */
final class BoundedSearch {
  /**
   * Write a path as a word over a, b and the cut c. The shortest that two clear searches miss is
   * cbcac.
   */
  static final int CLEAR_HOPS = 4;

  /** The shortest that one more stretch from each end misses is cbcacbcac. */
  private static final int ONE_PHASE_HOPS = 8;

  private final JointGraph graph;
  private final Query query;
  private final Session session;
  private final Boundary boundary;
  private final int bound;

  BoundedSearch(JointGraph graph, Query query) {
    this.graph = graph;
    this.query = query;
    this.session = graph.session();
    this.boundary = Boundary.of(graph);
    this.bound = (int) query.shape().width().largest();
  }

  /** Empty if a sweep would be too large. */
  Optional<Planes> run() {
    Terminal source = query.sources().get(0);
    Terminal target = query.targets().get(0);
    boolean acrossBanks =
        source.coversCut() && target.coversCut() && source.isOurs() != target.isOurs();
    // Each target of a batch would need a search of its own.
    return query.shape().pairs() == 1
            && acrossBanks
            && bound > CLEAR_HOPS
            && bound <= ONE_PHASE_HOPS
        ? fromBothEnds(source.isOurs() ? session.self() : session.self().other())
        : fromSources();
  }

  /** The sweeps for one pair whose source is that party's. */
  static List<SweepKind> kindsFromBothEnds(Party near, int bound) {
    Reach reach = Reach.covering(hopsFromEachEnd(bound));
    return List.of(new SweepKind(near.other(), false, reach), new SweepKind(near, true, reach));
  }

  static int hopsFromEachEnd(int bound) {
    return bound - CLEAR_HOPS;
  }

  /** Each bank carries the other's frontier through its own arcs, and the two meet on the cut. */
  private Optional<Planes> fromBothEnds(Party near) {
    return BankSweep.of(graph, kindsFromBothEnds(near, bound), 1)
        .map(
            sweeps -> {
              Levels forward = new Levels(graph, query.sources(), false, 1);
              Levels backward = new Levels(graph, query.targets(), true, 1);
              for (int hop = 1; hop <= hopsFromEachEnd(bound); hop++) {
                // Going out over the cut and back takes two hops, and is of use only after a
                // private one.
                boolean overCut = hop > 1 && hopsFromEachEnd(bound) > 2;
                Levels.advance(
                    session,
                    List.of(
                        new Levels.Hop(
                            forward, List.of(requireNonNull(sweeps.get(near.other()))), overCut),
                        new Levels.Hop(
                            backward, List.of(requireNonNull(sweeps.get(near))), overCut)));
              }
              Levels clear = new Levels(graph, query.sources(), false, bound);
              return new Meeting(graph, query)
                  .distances(
                      clear.levels(), Crossings.into(near, session, boundary, forward, backward));
            });
  }

  private Optional<Planes> fromSources() {
    Both<Window> windows = Both.each(party -> Window.ofArcsOf(party, session.self(), query, bound));
    List<Party> sweeping =
        Stream.of(Party.values()).filter(party -> windows.of(party).length() > 0).toList();
    int first =
        sweeping.stream().mapToInt(party -> windows.of(party).first()).min().orElse(bound + 1);
    int last = sweeping.stream().mapToInt(party -> windows.of(party).last()).max().orElse(bound);
    // A source's own search covers all of the cut that comes before the first private hop.
    boolean firstCrosses = first == 1;
    List<SweepKind> kinds =
        sweeping.stream()
            .map(party -> new SweepKind(party, false, Reach.covering(windows.of(party).length())))
            .toList();
    return BankSweep.of(graph, kinds, query.sources().size())
        .map(
            sweeps -> {
              Levels search = new Levels(graph, query.sources(), false, first - 1);
              for (int place = first; place <= last; place++) {
                int here = place;
                List<BankSweep> used =
                    sweeps.values().stream()
                        .filter(sweep -> windows.of(sweep.owner()).has(here))
                        .toList();
                Levels.advance(
                    session, List.of(new Levels.Hop(search, used, firstCrosses || place > first)));
              }
              search.endAt(session.gates(), bound);
              return new Meeting(graph, query).distances(search.levels(), hops -> Bits.EMPTY);
            });
  }
}
