package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.Row;

/**
 * For each node, the two origins from which it is fewest hops away, by one breadth-first search.
 */
final class NearestOrigins {
  private static final int NONE = -1;
  private static final long FAR = Long.MAX_VALUE / 4;

  // Two entries for each node, the nearer first.
  private final int[] origins;
  private final int[] hops;
  private final IntArrayList queue = new IntArrayList();

  /** The search passes no other origin and no avoided node, and ends after so many hops. */
  NearestOrigins(LiveGraph graph, boolean backwards, int[] from, BitSet avoided, int mostHops) {
    origins = new int[2 * graph.nodes().size()];
    hops = new int[origins.length];
    Arrays.fill(origins, NONE);
    for (int origin : from) {
      offer(origin, origin, 0);
    }
    for (int next = 0; next < queue.size() && hops[queue.get(next)] < mostHops; next++) {
      int entry = queue.get(next);
      Row<Payment> row = graph.inner(backwards).at(entry / 2);
      for (int i = 0; i < row.size(); i++) {
        if (!isOrigin(row.other(i)) && !avoided.get(row.other(i))) {
          offer(row.other(i), origins[entry], hops[entry] + 1);
        }
      }
    }
  }

  private void offer(int node, int origin, int distance) {
    int entry = origins[2 * node] == NONE ? 2 * node : 2 * node + 1;
    if (origins[entry] == NONE && origins[2 * node] != origin) {
      origins[entry] = origin;
      hops[entry] = distance;
      queue.add(entry);
    }
  }

  boolean isOrigin(int node) {
    return origins[2 * node] == node;
  }

  /** In the order in which they were found. */
  int[] reached() {
    return Arrays.stream(queue.buffer, 0, queue.size())
        .filter(entry -> entry % 2 == 0)
        .map(entry -> entry / 2)
        .toArray();
  }

  /** The fewest hops to {@code node} and on from {@code next}, between two different origins. */
  long around(int node, NearestOrigins onward, int next) {
    int ours = 2 * node;
    int theirs = 2 * next;
    return origins[ours] != onward.origins[theirs]
        ? hopsAt(ours) + onward.hopsAt(theirs)
        : Math.min(
            hopsAt(ours) + onward.hopsAt(theirs + 1), hopsAt(ours + 1) + onward.hopsAt(theirs));
  }

  private long hopsAt(int entry) {
    return origins[entry] == NONE ? FAR : hops[entry];
  }
}
