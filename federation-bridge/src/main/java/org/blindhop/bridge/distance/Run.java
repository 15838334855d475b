package org.blindhop.bridge.distance;

import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.SealedResult;

/** A query that both banks have agreed to and laid out. Nothing can refuse it any more. */
interface Run {
  RunPlan plan();

  /** Both parties run this at once. */
  SealedResult compute(Ends ends);

  /**
   * Both parties run this at once, and both throw {@link Declined} if the query is too large.
   *
   * @param stubs either bank has said that one of its ends is or includes a stub
   */
  static Run of(Agreement agreement, Revision revision, Message.Ask ask, boolean stubs) {
    if (ask.options().filter().timeOrdered()) {
      return new OrderedRun(revision, ask, stubs);
    }
    boolean inTheClear = RunPlan.dependsOnStubs(ask, WireVersion.NEWEST) && !stubs;
    return new GraphRun(
        revision,
        KnownGraphs.of(agreement).get(revision, GraphKind.of(ask, inTheClear)),
        ask,
        inTheClear);
  }
}
