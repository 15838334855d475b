package org.blindhop.protocols.hops;

import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PrivateGraph;

/** Names a sweep over one party's private arcs. */
public record SweepKind(Party owner, boolean backwards, Reach reach) {
  PrivateGraph ourArcsIn(JointGraph graph) {
    return backwards ? graph.ours().reversed() : graph.ours();
  }
}
