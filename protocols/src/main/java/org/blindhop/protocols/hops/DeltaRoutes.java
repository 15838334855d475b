package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.oblivious.Fan;

/**
 * The owner's secret account of how its graph differs from a base: which of the base's slots are
 * still in use, and a small sweep of its own for the arcs that the base lacks.
 *
 * <p>A sweep's state has the boundary, the base's hidden vertices, and then one spare for each of
 * the delta's vertices, in case it is new. The delta works on copies that it picks from there.
 */
final class DeltaRoutes {
  final Bits baseSwitches;
  final SweepRoutes sweep;

  /** For each of the delta's vertices, its place in the state. */
  final int[] places;

  private final SweepRoutes base;
  private final int[] numbersInBase;
  private final int[] numbersInDelta;

  private DeltaRoutes(
      SweepRoutes base,
      int[] numbersInBase,
      Bits baseSwitches,
      SweepRoutes sweep,
      int[] numbersInDelta,
      int[] places) {
    this.base = base;
    this.numbersInBase = numbersInBase;
    this.baseSwitches = baseSwitches;
    this.sweep = sweep;
    this.numbersInDelta = numbersInDelta;
    this.places = places;
  }

  /** Empty if a new base would cost no more. */
  static Optional<DeltaRoutes> of(
      SweepRoutes base, int baseBoundary, PrivateGraph graph, Reach reach) {
    int boundary = graph.shape().boundary();
    if (boundary < baseBoundary) {
      return Optional.empty();
    }
    Arcs arcs = graph.arcs();
    int[] inBase = base.slots().numbersIn(graph);
    int[] inDelta = new int[inBase.length];
    Arrays.fill(inDelta, ArcSlots.NONE);
    int[] count = {0};
    IntUnaryOperator number =
        vertex -> inDelta[vertex] = inDelta[vertex] < 0 ? count[0]++ : inDelta[vertex];
    Arcs.Builder lacking = new Arcs.Builder();
    Bits switches =
        base.slots()
            .switchesFor(
                arcs,
                UnitGraph.arcsWithin(graph, reach),
                inBase,
                arc ->
                    lacking.add(
                        number.applyAsInt(arcs.source(arc)),
                        number.applyAsInt(arcs.target(arc)),
                        arcs.weight(arc)));
    int[] places = new int[SweepShape.padded(count[0])];
    if (Math.max(places.length, lacking.count() / Fan.SLOTS) >= base.shape.chunks()) {
      return Optional.empty();
    }
    int firstSpare = boundary + base.shape.vertices() - baseBoundary;
    Arrays.setAll(places, vertex -> firstSpare + vertex);
    for (int vertex = 0; vertex < inDelta.length; vertex++) {
      if (inDelta[vertex] != ArcSlots.NONE
          && (vertex < boundary || inBase[vertex] != ArcSlots.NONE)) {
        places[inDelta[vertex]] =
            vertex < boundary ? vertex : boundary + inBase[vertex] - baseBoundary;
      }
    }
    return SweepRoutes.of(new PrivateGraph(places.length, 0, lacking.build()), Reach.ANY)
        .filter(sweep -> sweep.shape.chunks() < base.shape.chunks())
        .map(sweep -> new DeltaRoutes(base, inBase, switches, sweep, inDelta, places));
  }

  /** The switches of the base, for what a filter leaves of the graph. */
  Bits baseSwitchesFor(Arcs thinned) {
    return base.slots().switchesFor(thinned, numbersInBase);
  }

  Bits deltaSwitchesFor(Arcs thinned) {
    return sweep.slots().switchesFor(thinned, numbersInDelta);
  }
}
