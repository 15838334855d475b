package org.blindhop.protocols.privhop;

import java.util.Collections;
import java.util.function.BinaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PublicSweep;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.SharedVertices;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.Sides;
import org.blindhop.protocols.stop.Schedule;

/** The general path: every vertex holds a shared distance, and each iteration relaxes every arc. */
final class BellmanFord {
  /**
   * Banks are milliseconds apart, where a round for each bit of a weight costs more than gates do.
   */
  private static final int SHALLOW_UP_TO = 4096;

  private BellmanFord() {}

  static DistanceProtocol.Outcome run(JointGraph graph, Query query) {
    return run(graph, query, query.sourceLanes(), Schedule.of(graph, query, graph.vertices()));
  }

  static DistanceProtocol.Outcome run(
      JointGraph graph, Query query, Planes start, Schedule schedule) {
    Width width = query.shape().width();
    int lanes = query.shape().sources();
    SharedDistances plain = new SharedDistances(graph.session(), width);
    SharedDistances shared =
        graph.session().version() == WireVersion.V2 ? plain : plain.shallowUpTo(SHALLOW_UP_TO);
    BinaryOperator<Planes> add = Planes.acrossLanes(lanes, shared::addWeights);
    BinaryOperator<Planes> min = Planes.acrossLanes(lanes, shared::min);
    PublicSweep cut = PublicSweep.of(graph);
    PrivateSweep banks = PrivateSweep.of(graph);
    Planes cutWeights =
        Planes.ofLanes(Collections.nCopies(lanes, shared.weightsOf(graph.publicArcs())));
    Planes bankWeights = Planes.ofLanes(Collections.nCopies(lanes, banks.weights(width)));

    Planes distances = merged(graph, start, min);
    while (schedule.another(distances)) {
      distances = cut.least(shared, distances, add.apply(cut.gather(distances), cutWeights), lanes);
      distances =
          merged(graph, banks.aggregate(add.apply(banks.gather(distances), bankWeights), min), min);
    }
    return new DistanceProtocol.Outcome(
        query.throughBestVertex(shared, distances), schedule.iterations());
  }

  /**
   * Gives shared vertices the lesser of their distances. Inverted, "no path" is the zero of an
   * empty place.
   */
  private static Planes merged(JointGraph graph, Planes distances, BinaryOperator<Planes> min) {
    Gates gates = graph.session().gates();
    Planes result = distances;
    for (SharedVertices group : graph.shared()) {
      Both<Planes> inverted = Sides.split(gates.not(result), graph.shapes().asker().vertices());
      result =
          gates.not(
              Sides.join(
                  group.merge(
                      inverted, (a, b) -> gates.not(min.apply(gates.not(a), gates.not(b))))));
    }
    return result;
  }
}
