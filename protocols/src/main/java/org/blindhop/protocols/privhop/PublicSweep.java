package org.blindhop.protocols.privhop;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.PublicGroups;

/** The steps of one pass over the public arcs. They need no hiding, so they are plain indexing. */
final class PublicSweep {
  private final Gates gates;
  private final Arcs arcs;
  private final int[] sources;
  private final PublicGroups groups;

  private PublicSweep(JointGraph graph) {
    int vertices = graph.vertices();
    gates = graph.session().gates();
    arcs = graph.publicArcs();
    sources = IntStream.range(0, arcs.count()).map(arcs::source).toArray();
    int[] groupOfEntry = new int[vertices + arcs.count()];
    Arrays.setAll(groupOfEntry, entry -> entry < vertices ? entry : arcs.target(entry - vertices));
    groups = new PublicGroups(vertices, groupOfEntry);
  }

  static PublicSweep of(JointGraph graph) {
    return graph.memo().get(PublicSweep.class, () -> new PublicSweep(graph));
  }

  /** Copies each vertex's value to the arcs that leave it. */
  Planes gather(Planes byVertex) {
    return byVertex.pick(sources);
  }

  /** Combines each vertex's value with those of the arcs that enter it. */
  Planes aggregate(Planes byVertex, Planes byArc, BinaryOperator<Planes> combine) {
    return groups.aggregate(byVertex.append(byArc), combine);
  }

  Planes weights(Width width) {
    return gates.constant(
        Planes.ofValues(width.valuePlanes(), arcs.count(), arc -> width.encode(arcs.weight(arc))));
  }
}
