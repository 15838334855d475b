package org.blindhop.protocols.hops;

import java.util.HashMap;
import java.util.Map;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.oblivious.Sides;

/** The vertices that both parties can name, the asker's first, and the cut between them. */
final class Boundary {
  final int size;
  final Arcs cut;

  /** Whether every public arc is one hop from one bank to the other. */
  final boolean isPlainCut;

  private final Both<PartShape> shapes;
  private final Map<Boolean, PublicStep> steps = new HashMap<>();

  private Boundary(JointGraph graph) {
    shapes = graph.shapes();
    size = shapes.asker().boundary() + shapes.answerer().boundary();
    Arcs arcs = graph.publicArcs();
    int split = shapes.asker().vertices();
    int gap = shapes.asker().hidden();
    Arcs.Builder numbered = new Arcs.Builder(arcs.count());
    boolean plain = true;
    for (int arc = 0; arc < arcs.count(); arc++) {
      int source = arcs.source(arc);
      int target = arcs.target(arc);
      numbered.add(
          source < split ? source : source - gap, target < split ? target : target - gap, 1);
      plain &= arcs.weight(arc) == 1 && (source < split) != (target < split);
    }
    cut = numbered.build();
    isPlainCut = plain;
  }

  static Boundary of(JointGraph graph) {
    return graph.memo().get(Boundary.class, () -> new Boundary(graph));
  }

  int count(Party party) {
    return shapes.of(party).boundary();
  }

  Both<Planes> split(Planes byBoundary) {
    return Sides.split(byBoundary, count(Party.ASKER));
  }

  /** Leaves out the hidden vertices of a vector over the joint graph. */
  Bits within(Bits byVertex) {
    int answerers = shapes.asker().vertices();
    return Bits.concat(
        byVertex.slice(0, count(Party.ASKER)),
        byVertex.slice(answerers, answerers + count(Party.ANSWERER)));
  }

  /** The inverse, with zeros at the hidden vertices. */
  Bits withHidden(Bits byBoundary) {
    int split = count(Party.ASKER);
    return Bits.concat(
        byBoundary.slice(0, split).paddedTo(shapes.asker().vertices()),
        byBoundary.slice(split, size).paddedTo(shapes.answerer().vertices()));
  }

  PublicStep step(boolean backwards) {
    return steps.computeIfAbsent(
        backwards, unused -> new PublicStep(size, backwards ? cut.reversed() : cut));
  }
}
