package org.blindhop.protocols.privhop;

import java.util.Collections;
import java.util.function.BinaryOperator;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PublicSweep;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.stop.Schedule;

/** The general path: every vertex holds a shared distance, and each iteration relaxes every arc. */
final class BellmanFord {
  private BellmanFord() {}

  static DistanceProtocol.Outcome run(JointGraph graph, Query query) {
    return run(graph, query, query.sourceLanes(), Schedule.of(graph, query, graph.vertices()));
  }

  static DistanceProtocol.Outcome run(
      JointGraph graph, Query query, Planes start, Schedule schedule) {
    Width width = query.shape().width();
    int lanes = query.shape().sources();
    SharedDistances shared = new SharedDistances(graph.session(), width);
    BinaryOperator<Planes> add = Planes.acrossLanes(lanes, shared::addWeights);
    BinaryOperator<Planes> min = Planes.acrossLanes(lanes, shared::min);
    PublicSweep cut = PublicSweep.of(graph);
    PrivateSweep banks = PrivateSweep.of(graph);
    Planes cutWeights =
        Planes.ofLanes(Collections.nCopies(lanes, shared.weightsOf(graph.publicArcs())));
    Planes bankWeights = Planes.ofLanes(Collections.nCopies(lanes, banks.weights(width)));

    Planes distances = start;
    while (schedule.another(distances)) {
      distances = cut.least(shared, distances, add.apply(cut.gather(distances), cutWeights), lanes);
      distances = banks.aggregate(add.apply(banks.gather(distances), bankWeights), min);
    }
    return new DistanceProtocol.Outcome(
        query.throughBestVertex(shared, distances), schedule.iterations());
  }
}
