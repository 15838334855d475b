package org.blindhop.bridge.distance;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;

/** A query under one of the protocols, on a joint graph. */
final class GraphRun implements Run {
  private final Revision revision;
  private final KnownGraph known;
  private final Message.Ask ask;
  private final boolean inTheClear;
  private final RunPlan plan;

  /**
   * @param inTheClear each end's owner first searches its own arcs and the cut
   */
  GraphRun(Revision revision, KnownGraph known, Message.Ask ask, boolean inTheClear) {
    this.revision = revision;
    this.known = known;
    this.ask = ask;
    this.inTheClear = inTheClear;
    JointGraph graph = known.graph();
    this.plan =
        RunPlan.of(
            ask,
            revision.session().version(),
            revision.decimals(),
            graph.shapes(),
            graph.publicArcs().count());
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public SealedResult compute(Ends ends) {
    Filter filter = ask.options().filter();
    Width width = plan.shape().width();
    KnownGraph.Filtered filtered = known.under(filter);
    Optional<HiddenKeys> hidden = HiddenKeys.of(revision, known, ends);
    JointGraph graph =
        filtered.graph.sharing(
            Stream.concat(
                    revision.shared().map(SharedMatch.Matched::vertices).stream(),
                    hidden.map(HiddenKeys::vertices).stream())
                .toList());
    BiFunction<LocalEnd, Boolean, Terminal> ours = filtered.terminals(width, inTheClear);
    Query query =
        ends.within(revision, known.view(), filter)
            .query(
                graph,
                plan,
                (end, toEnd) -> {
                  Terminal terminal =
                      end.local()
                          .map(local -> ours.apply(local, toEnd))
                          .or(() -> hidden.flatMap(keys -> keys.terminalOf(end, width)))
                          .orElseGet(() -> Terminal.theirs(width, graph.vertices()));
                  return inTheClear ? terminal.coveringCut() : terminal;
                });
    return SealedResult.compute(plan.protocol(), graph, query);
  }
}
