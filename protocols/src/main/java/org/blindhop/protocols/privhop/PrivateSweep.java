package org.blindhop.protocols.privhop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.GroupAggregation;
import org.blindhop.protocols.oblivious.PrivateRouting;
import org.blindhop.protocols.oblivious.PrivateSelection;
import org.blindhop.protocols.oblivious.Sides;

/** The steps of one pass over both parties' private arcs, which share their rounds. */
final class PrivateSweep {
  private final JointGraph graph;
  private final Party self;
  private final SweepPlan plan;
  private final PrivateRouting gather;
  private final GroupAggregation groups;
  private final PrivateRouting scatter;
  private final Map<Integer, PrivateSelection> selectionsByBound = new HashMap<>();

  private PrivateSweep(JointGraph graph) {
    Session session = graph.session();
    Both<PartShape> shapes = graph.shapes();
    this.graph = graph;
    this.self = session.self();
    this.plan = SweepPlan.of(graph.ours());
    this.gather =
        new PrivateRouting(
            session, graph.stocks(), shapes.map(SweepPlan::gatherNetwork), plan.gather);
    this.groups =
        new GroupAggregation(
            session, graph.stocks(), shapes.map(SweepPlan::tree), plan.groupSelectors);
    this.scatter =
        new PrivateRouting(
            session, graph.stocks(), shapes.map(SweepPlan::scatterNetwork), plan.scatter);
  }

  static PrivateSweep of(JointGraph graph) {
    return graph.memo().get(PrivateSweep.class, () -> new PrivateSweep(graph));
  }

  /** Copies each vertex's value to its own entries and to those of the arcs that leave it. */
  Planes gather(Planes byVertex) {
    return Sides.join(gather.apply(Sides.split(byVertex, graph.shapes().asker().vertices())));
  }

  /** Combines, for each vertex, its own entries and those of the arcs that enter it. */
  Planes aggregate(Planes byEntry, BinaryOperator<Planes> combine) {
    return Sides.join(scatter.apply(groups.aggregate(sides(byEntry), combine)));
  }

  /** Shares of every entry's weight. */
  Planes weights(Width width) {
    long factor = graph.units().ourFactor();
    Planes ours =
        Planes.ofValues(
            width.valuePlanes(),
            entries(self),
            entry -> width.encode(Distances.scale(plan.weight(entry), factor)));
    return Sides.join(
        Both.seenBy(self, ours, Planes.zeros(width.valuePlanes(), entries(self.other()))));
  }

  /**
   * For each entry, its value in the vector that lies as many places back in {@code history} as the
   * entry weighs; zero if the history is too short. A vertex's own entries take the latest.
   */
  Planes lookBackByWeight(List<Planes> history, int bound) {
    List<Both<Planes>> latestFirst = new ArrayList<>(history.stream().map(this::sides).toList());
    Collections.reverse(latestFirst);
    Both<Planes> selected =
        selectionsByBound
            .computeIfAbsent(bound, this::selectionByWeight)
            .start(history.get(0).width())
            .select(
                Both.each(
                    party ->
                        Planes.concat(latestFirst.stream().map(step -> step.of(party)).toList())));
    return Sides.join(selected.map(steps -> xorParts(steps, history.size())));
  }

  private PrivateSelection selectionByWeight(int bound) {
    Bits[] byWeight = new Bits[bound];
    Arrays.setAll(
        byWeight,
        back -> Bits.of(entries(self), entry -> Math.max(1, plan.weight(entry)) == back + 1));
    return new PrivateSelection(
        graph.session(), graph.stocks(), Bits.concat(byWeight), bound * entries(self.other()));
  }

  private static Planes xorParts(Planes whole, int parts) {
    int length = whole.length() / parts;
    Planes sum = whole.slice(0, length);
    for (int part = 1; part < parts; part++) {
      sum = sum.xor(whole.slice(part * length, (part + 1) * length));
    }
    return sum;
  }

  private Both<Planes> sides(Planes byEntry) {
    return Sides.split(byEntry, entries(Party.ASKER));
  }

  private int entries(Party party) {
    return graph.shapes().of(party).entries();
  }
}
