package org.blindhop.bridge.distance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.agreement.AgreedCut;
import org.blindhop.bridge.agreement.CutPayments;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.support.Declined;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.hops.OrderedSearch;

/** The cut's payments as the vertices of a search in the order of time. */
final class OrderedGraph {
  /**
   * A payment as it is followed from one bank to the other: the {@code number}-th that {@code
   * payer} answers for.
   */
  record Trip(Party payer, int number, CutPayments.Timed payment) {}

  private record Way(boolean backwards, boolean withEnds) {}

  private static final class OfRevision {
    final Map<Way, OrderedGraph> graphs = new HashMap<>();
  }

  final BankView view;
  final BankView.Timed timed;
  final JointGraph graph;
  final OrderedSearch search;

  /** By the bank at which they arrive. */
  final Both<List<Trip>> trips;

  /** How many starts each bank has after its trips, and then as many ends. */
  final Both<Integer> ends;

  private final AgreedCut cut;

  /** Both parties call this at once. */
  static OrderedGraph of(Revision revision, boolean backwards, boolean withEnds) {
    return revision
        .memo()
        .get(OfRevision.class, OfRevision::new)
        .graphs
        .computeIfAbsent(new Way(backwards, withEnds), way -> new OrderedGraph(revision, way));
  }

  private OrderedGraph(Revision revision, Way way) {
    Party self = revision.session().self();
    this.cut = revision.cut();
    Both<List<CutPayments.Timed>> payments = CutPayments.of(revision).timed();
    this.trips = Both.each(to -> tripsTo(to, payments, way.backwards()));
    this.ends = cut.keys().map(keys -> way.withEnds() ? keys.size() : 0);
    this.view = revision.index().view(cut.keys().of(self), revision.barred());
    this.timed =
        view.timed(
            trips.of(self).stream().map(this::passage).toList(),
            trips.of(self.other()).stream().map(this::passage).toList(),
            way.withEnds(),
            way.backwards());
    Both<PrivateGraph> parts;
    try {
      parts =
          Both.each(
              party ->
                  new PrivateGraph(
                      trips.of(party).size() + 2 * ends.of(party), 0, new Arcs.Builder().build()));
    } catch (IllegalArgumentException tooLarge) {
      throw new Declined(
          "timeOrdered cannot take so many payments between the banks. Project fewer.");
    }
    this.graph =
        new JointGraph(
            revision.session(),
            parts.of(self),
            parts.of(self.other()).shape(),
            new Arcs.Builder().build(),
            JointGraph.Units.HOPS);
    this.search =
        OrderedSearch.of(graph, ends, timed.timetable())
            .orElseThrow(
                () ->
                    new Declined(
                        "timeOrdered takes up to "
                            + OrderedSearch.MAX_RELATIONSHIPS
                            + " relationships within a bank, each counted twice if it has no direction. Project fewer."));
    revision.stocks().include(graph.stocks());
  }

  private List<Trip> tripsTo(
      Party bank, Both<List<CutPayments.Timed>> payments, boolean backwards) {
    List<Trip> found = new ArrayList<>();
    for (Party payer : Party.values()) {
      List<CutPayments.Timed> own = payments.of(payer);
      for (int number = 0; number < own.size(); number++) {
        if (cut.leaves(own.get(number).link(), backwards ? bank : bank.other())) {
          found.add(new Trip(payer, number, own.get(number)));
        }
      }
    }
    return found;
  }

  /** Where and when a trip arrives at our bank, or leaves it. */
  BankView.Passage passage(Trip trip) {
    return new BankView.Passage(trip.payment().link().ours(), trip.payment().time());
  }
}
