package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.Question;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.Terminal;

/**
 * A query's ends as one party knows them.
 *
 * @param direct the asker's distances within its bank, by the caller's pair numbers
 */
record Ends(List<End> sources, List<End> targets, IntToLongFunction direct) {
  static Ends of(Question question) {
    return new Ends(question.sources(), question.targets(), question.direct());
  }

  Stream<End> all() {
    return Stream.concat(sources.stream(), targets.stream());
  }

  boolean hasStub() {
    return all().flatMap(end -> end.local().stream()).anyMatch(LocalEnd::hasStubOnCut);
  }

  /**
   * The same ends in the graph as it runs, where nodes that the peer excludes are gone, and hubs
   * may have brought a finer unit.
   */
  Ends within(Revision revision, BankView view, Filter filter) {
    return (revision.barred().isEmpty() && !revision.index().features().hubs())
            || revision.session().self() != Party.ASKER
        ? this
        : new Ends(sources, targets, view.between(sources, targets, filter));
  }

  /**
   * @param terminal is told whether the end is one of the caller's targets
   */
  Query query(JointGraph graph, RunPlan plan, BiFunction<End, Boolean, Terminal> terminal) {
    List<Terminal> from = sources.stream().map(end -> terminal.apply(end, false)).toList();
    List<Terminal> to = targets.stream().map(end -> terminal.apply(end, true)).toList();
    boolean hasLocalPair =
        Stream.of(sources, targets)
            .allMatch(ends -> ends.stream().anyMatch(end -> !end.name().isRemote()));
    Optional<Terminal> within =
        hasLocalPair ? Optional.of(directTerminal(graph, plan)) : Optional.empty();
    return plan.backwards()
        ? new Query(plan.shape(), to, from, within)
        : new Query(plan.shape(), from, to, within);
  }

  private Terminal directTerminal(JointGraph graph, RunPlan plan) {
    QueryShape shape = plan.shape();
    if (graph.session().self() != Party.ASKER) {
      return Terminal.theirs(shape.width(), shape.pairs());
    }
    long[] inRunOrder = new long[shape.pairs()];
    for (int pair = 0; pair < inRunOrder.length; pair++) {
      inRunOrder[plan.runPair(pair)] =
          Distances.scale(direct.applyAsLong(pair), graph.units().ourFactor());
    }
    return Terminal.ours(shape.width(), inRunOrder.length, pair -> inRunOrder[pair]);
  }
}
