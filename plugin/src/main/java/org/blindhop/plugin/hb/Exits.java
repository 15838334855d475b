package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.protocols.graph.Distances;

/**
 * The nodes at which a path can leave our bank: at a price over the cut, and for nothing at a
 * shared or public node.
 */
final class Exits {
  private final int[] onCut;
  private final int[] free;
  private final long lightestCrossing;

  private Exits(int[] onCut, int[] free, long lightestCrossing) {
    this.onCut = onCut;
    this.free = free;
    this.lightestCrossing = lightestCrossing;
  }

  static Exits of(LiveGraph graph, IntStream portals) {
    return new Exits(
        graph.cut().boundary().toArray(),
        IntStream.concat(Arrays.stream(graph.nodes().shared().numbers().toArray()), portals)
            .toArray(),
        graph.facts().unitWeights()
            ? 1
            : FixedPoint.units(
                graph.cut().links().mapToDouble(CutLink::weight).min().orElse(0),
                graph.decimals()));
  }

  /** The least distance to the peer's side, given those to our own nodes. */
  long leastBy(NodeGroup.Reach reach) {
    return Math.min(reach.nearestOf(free), Distances.add(reach.nearestOf(onCut), lightestCrossing));
  }
}
