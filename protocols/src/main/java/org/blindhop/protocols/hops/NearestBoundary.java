package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PartShape;

/** For each vertex, the two boundary vertices from which it is nearest, within a few hops. */
final class NearestBoundary {
  private static final int FAR = 1 << 20;

  private final int[] origins;
  private final int[] hops;

  NearestBoundary(PartShape shape, Arcs arcs, int reach) {
    origins = new int[2 * shape.vertices()];
    hops = new int[origins.length];
    Arrays.fill(origins, -1);
    Arrays.fill(hops, FAR);
    IntStream.range(0, shape.boundary()).forEach(vertex -> offer(vertex, vertex, 0));
    for (int pass = 1; pass < reach && shape.hidden() > 0; pass++) {
      for (int arc = 0; arc < arcs.count(); arc++) {
        for (int from = 2 * arcs.source(arc); from < 2 * arcs.source(arc) + 2; from++) {
          if (arcs.target(arc) >= shape.boundary() && arcs.weight(arc) < reach - hops[from]) {
            offer(arcs.target(arc), origins[from], hops[from] + (int) arcs.weight(arc));
          }
        }
      }
    }
  }

  private void offer(int vertex, int origin, int distance) {
    int first = 2 * vertex;
    if (distance < hops[first]) {
      if (origin != origins[first]) {
        origins[first + 1] = origins[first];
        hops[first + 1] = hops[first];
      }
      origins[first] = origin;
      hops[first] = distance;
    } else if (distance < hops[first + 1] && origin != origins[first]) {
      origins[first + 1] = origin;
      hops[first + 1] = distance;
    }
  }

  /**
   * The fewest hops to {@code vertex} and on from {@code next}, between two different boundary
   * vertices.
   */
  int around(int vertex, NearestBoundary onward, int next) {
    int ours = 2 * vertex;
    int theirs = 2 * next;
    return origins[ours] != onward.origins[theirs]
        ? hops[ours] + onward.hops[theirs]
        : Math.min(hops[ours] + onward.hops[theirs + 1], hops[ours + 1] + onward.hops[theirs]);
  }
}
