package org.blindhop.bridge.distance;

import java.util.Arrays;
import java.util.List;
import org.blindhop.bridge.agreement.CutPayments;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;

/** A query under {@code timeOrdered}. */
final class OrderedRun implements Run {
  private final Revision revision;
  private final Filter filter;
  private final OrderedGraph known;
  private final RunPlan plan;

  /** Both parties run this at once. */
  OrderedRun(Revision revision, Message.Ask ask, boolean stubs) {
    this.revision = revision;
    this.filter = ask.options().filter();
    this.known = OrderedGraph.of(revision, RunPlan.sweepsBackwards(ask, WireVersion.NEWEST), stubs);
    this.plan = RunPlan.of(ask, WireVersion.NEWEST, 0, known.graph.shapes(), 0);
    if (plan.shape().sources() > known.search.mostLanes()) {
      throw new Declined(
          "On these graphs timeOrdered takes up to %d endpoints in the shorter list. Split them over several calls."
              .formatted(known.search.mostLanes()));
    }
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public SealedResult compute(Ends ends) {
    Party self = revision.session().self();
    Both<Bits> passing = CutPayments.of(revision).passing(filter);
    List<OrderedGraph.Trip> leaving = known.trips.of(self.other());
    Bits mayLeave =
        Bits.of(
            leaving.size(), i -> passing.of(leaving.get(i).payer()).get(leaving.get(i).number()));
    Bits usable =
        Bits.concat(mayLeave, Bits.filled(true, known.ends.of(self)), known.timed.passing(filter));
    Width width = plan.shape().width();
    Query query =
        ends.within(revision, known.view, filter)
            .query(
                known.graph,
                plan,
                (end, toEnd) ->
                    end.local()
                        .map(local -> terminal(local, toEnd != plan.backwards(), mayLeave))
                        .orElseGet(() -> Terminal.theirs(width, known.graph.vertices())));
    return SealedResult.compute(known.graph, query, () -> known.search.run(query, usable));
  }

  /**
   * A run's source tells the hops up to and with a trip that leaves us, and its target those after
   * one that arrives.
   */
  private Terminal terminal(LocalEnd end, boolean isTarget, Bits mayLeave) {
    Party self = revision.session().self();
    Width width = plan.shape().width();
    BankView.TimedHops hops = known.timed.hops(end, isTarget, filter, (int) width.largest());
    long[] byVertex = new long[known.graph.vertices()];
    Arrays.fill(byVertex, Distances.UNREACHABLE);
    Party arrival = isTarget ? self : self.other();
    List<OrderedGraph.Trip> trips = known.trips.of(arrival);
    for (int i = 0; i < trips.size(); i++) {
      if (isTarget || mayLeave.get(i)) {
        byVertex[known.graph.firstVertex(arrival) + i] =
            Distances.add(hops.inTimeFor(known.passage(trips.get(i))), isTarget ? 0 : 1);
      }
    }
    for (Party owner : Party.values()) {
      int starts = known.graph.firstVertex(owner) + known.trips.of(owner).size();
      int count = known.ends.of(owner);
      for (int node = 0; node < count; node++) {
        if (hops.has(revision.cut().keys().of(owner).get(node))) {
          byVertex[starts + (isTarget ? count : 0) + node] = 0;
        }
        if (owner == self) {
          byVertex[starts + (isTarget ? 0 : count) + node] = hops.atAnyTime(node);
        }
      }
    }
    return Terminal.ours(width, byVertex.length, vertex -> byVertex[vertex]);
  }
}
