package org.blindhop.bridge.distance;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.hops.Reach;
import org.blindhop.protocols.hops.SweepKind;
import org.blindhop.protocols.registry.Protocols;

/**
 * Which joint graph a query runs on. It follows from public facts, and queries of one kind share
 * their masks.
 *
 * @param longestRun the most private hops in a row that its paths can have
 * @param hiddenEnds how many of the query's ends are hidden keys
 */
record GraphKind(
    DistanceProtocol protocol,
    boolean reversed,
    BankView.Form form,
    int longestRun,
    int hiddenEnds) {
  /** Wire version 2 has one graph for each protocol and direction. */
  static GraphKind ofWholeCuts(Message.Ask ask) {
    return new GraphKind(
        QueryOptions.protocolNamed(ask.options().protocol()),
        ask.facts().traits().directed() && RunPlan.sweepsBackwards(ask, WireVersion.V2),
        BankView.Form.CONTRACTED,
        Reach.ANY.hops(),
        0);
  }

  static GraphKind of(Message.Sweep sweep) {
    return new GraphKind(Protocols.DEFAULT, sweep.reversed(), sweep.form(), sweep.part().hops(), 0);
  }

  /**
   * @param inTheClear each end's owner first searches its own arcs and the cut
   */
  static GraphKind of(Message.Ask ask, boolean inTheClear) {
    QueryOptions options = ask.options();
    boolean reversed =
        ask.facts().traits().directed() && RunPlan.sweepsBackwards(ask, WireVersion.NEWEST);
    int hiddenEnds =
        (int) ask.ends().stream().filter(end -> end.kind() == EndName.Kind.HIDDEN).count();
    boolean isBounded = RunPlan.hasBoundedLevels(options, ask.facts());
    boolean acrossBanks =
        Stream.of(ask.sources(), ask.targets())
            .anyMatch(ends -> ends.stream().allMatch(EndName::isRemote));
    int run =
        isBounded
            ? HopSearch.longestRun(
                requireNonNull(options.maxDistance()).intValue(), inTheClear, acrossBanks)
            : Reach.ANY.hops();

    BankView.Form form =
        options.filter().thins() || hiddenEnds > 0
            ? BankView.Form.PLAIN
            : isBounded
                    || (RunPlan.countsLevels(options, ask.facts())
                        && options.stopRule() == StopRule.CONVERGED)
                ? BankView.Form.AT_HAND
                : BankView.Form.CONTRACTED;
    return new GraphKind(
        QueryOptions.protocolNamed(options.protocol()),
        reversed,
        form,
        run == 0 ? 0 : Reach.covering(run).hops(),
        hiddenEnds == 0 ? 0 : PartShape.bucket(hiddenEnds));
  }

  Message.Sweep name(SweepKind sweep) {
    return new Message.Sweep(reversed, form, Reach.covering(longestRun), sweep);
  }
}
