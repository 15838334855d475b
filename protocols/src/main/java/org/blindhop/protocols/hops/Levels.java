package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.SharedVertices;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.oblivious.OrTree;
import org.blindhop.protocols.oblivious.Sides;

/** The levels of a search from some ends, a lane for each, in one direction. */
final class Levels {
  /**
   * What a level may use: some parties' private arcs, and perhaps the cut. Without the cut, it must
   * use all that the levels before it did.
   */
  record Hop(Levels search, List<BankSweep> sweeps, boolean overCut) {}

  private final JointGraph graph;
  private final Boundary boundary;
  private final List<Terminal> ends;
  private final boolean backwards;
  private final List<Planes> levels = new ArrayList<>();
  private final Map<Party, Planes> hidden = new EnumMap<>(Party.class);

  /** Where the ends' owners know them to be within as many hops as the latest level. */
  private Planes told;

  private Bits changes = Bits.EMPTY;

  /** It starts with the levels up to {@code lastClear}, for which the owners' word is enough. */
  Levels(JointGraph graph, List<Terminal> ends, boolean backwards, int lastClear) {
    this.graph = graph;
    this.boundary = Boundary.of(graph);
    this.ends = ends;
    this.backwards = backwards;
    this.told = Planes.zeros(ends.size(), boundary.size);
    while (levels.size() <= lastClear) {
      levels.add(merged(boundary.split(tellNext())));
    }
  }

  /** A shared vertex is reached as soon as its partner is. */
  private Planes merged(Both<Planes> level) {
    Both<Planes> result = level;
    for (SharedVertices group : graph.shared()) {
      result = group.merge(result, graph.session().gates()::or);
    }
    return Sides.join(result);
  }

  private Planes tellNext() {
    told =
        told.xor(
            Planes.build(
                ends.size(), lane -> boundary.within(ends.get(lane).equalTo(levels.size()))));
    return told;
  }

  /** Level k says which boundary vertices are within k hops, and includes the one before. */
  List<Planes> levels() {
    return levels;
  }

  Planes latest() {
    return levels.get(levels.size() - 1);
  }

  /**
   * Shared bits that are all zero if the latest hop reached no new vertex, hidden ones included.
   */
  Bits changes() {
    return changes;
  }

  /** Adds the levels up to {@code last} in one round, from the owners' word alone. */
  void endAt(Gates gates, int last) {
    int first = levels.size();
    Planes reached = latest();
    while (levels.size() <= last) {
      levels.add(tellNext());
    }
    if (last >= first) {
      int count = last + 1 - first;
      Planes joined =
          gates.or(
              Planes.ofLanes(levels.subList(first, last + 1)),
              Planes.ofLanes(Collections.nCopies(count, reached)));
      IntStream.range(0, count).forEach(i -> levels.set(first + i, joined.lane(i, count)));
    }
  }

  /** Adds a level to each of some searches, in the same rounds. No party may sweep for two. */
  static void advance(Session session, List<Hop> hops) {
    int lanes = hops.get(0).search().ends.size();
    Boundary boundary = hops.get(0).search().boundary;
    List<BankSweep> sweeps = hops.stream().flatMap(hop -> hop.sweeps().stream()).toList();
    SweepPass pass =
        new SweepPass(
            session,
            sweeps,
            hops.stream().flatMap(hop -> hop.sweeps().stream().map(hop.search()::stateOf)).toList(),
            lanes);
    List<OrTree.Filled> trees = pass.trees();
    for (Hop hop : hops) {
      trees.addAll(hop.search().publicTrees(hop.overCut()));
    }
    Iterator<Bits> nodes = OrTree.evaluate(session, trees).iterator();
    List<Planes> states = pass.finish(nodes);
    Both<Planes> swept =
        Both.each(
            party ->
                IntStream.range(0, sweeps.size())
                    .filter(i -> sweeps.get(i).owner() == party)
                    .mapToObj(states::get)
                    .findFirst()
                    .orElse(Planes.zeros(lanes, 0)));

    Map<Party, Planes> inPublic = new EnumMap<>(Party.class);
    List<Planes> publicLevels = new ArrayList<>();
    for (Hop hop : hops) {
      Planes level =
          hop.overCut()
              ? Planes.build(
                  lanes, lane -> boundary.step(hop.search().backwards).reached(nodes.next()))
              : hop.search().told;
      hop.sweeps()
          .forEach(sweep -> inPublic.put(sweep.owner(), boundary.split(level).of(sweep.owner())));
      publicLevels.add(level);
    }
    Both<Planes> left = Both.each(party -> inPublic.getOrDefault(party, Planes.zeros(lanes, 0)));
    Both<Planes> right = Both.each(party -> swept.of(party).slice(0, left.of(party).length()));
    Both<Planes> either =
        Sides.split(session.gates().or(Sides.join(left), Sides.join(right)), left.asker().length());
    for (int i = 0; i < hops.size(); i++) {
      hops.get(i).search().add(publicLevels.get(i), hops.get(i).sweeps(), either, swept);
    }
  }

  /** Moves on to the next level's word, and gives a tree for each lane if the cut is crossed. */
  private List<OrTree.Filled> publicTrees(boolean overCut) {
    Planes next = tellNext();
    return IntStream.range(0, overCut ? ends.size() : 0)
        .mapToObj(lane -> boundary.step(backwards).fill(latest().plane(lane), next.plane(lane)))
        .toList();
  }

  private Planes stateOf(BankSweep sweep) {
    return boundary.split(latest()).of(sweep.owner()).append(hiddenOf(sweep));
  }

  private Planes hiddenOf(BankSweep sweep) {
    return hidden.computeIfAbsent(
        sweep.owner(), owner -> Planes.zeros(ends.size(), sweep.hidden()));
  }

  private void add(Planes inPublic, List<BankSweep> used, Both<Planes> either, Both<Planes> swept) {
    Planes level =
        merged(
            Both.each(
                party ->
                    (used.stream().anyMatch(sweep -> sweep.owner() == party)
                            ? either
                            : boundary.split(inPublic))
                        .of(party)));
    changes = level.xor(latest()).flatten();
    levels.add(level);
    for (BankSweep sweep : used) {
      Planes inner =
          swept.of(sweep.owner()).slice(sweep.boundary(), sweep.boundary() + sweep.hidden());
      changes = Bits.concat(changes, inner.xor(hiddenOf(sweep)).flatten());
      hidden.put(sweep.owner(), inner);
    }
  }
}
