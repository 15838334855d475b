package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.blindhop.protocols.graph.Distances;

/**
 * Immutable 2-hop labels: the distance from s to t is the least sum over the hubs that s's outgoing
 * label and t's incoming label share. A label is an array of pairs: a hub's rank, then a distance.
 */
final class Labels {
  final int[] nodeByRank;
  final long[][] outgoing;
  final long[][] incoming;
  private final long entries;

  /** In an undirected graph {@code outgoing} and {@code incoming} are one array. */
  Labels(int[] nodeByRank, long[][] outgoing, long[][] incoming, long entries) {
    this.nodeByRank = nodeByRank;
    this.outgoing = outgoing;
    this.incoming = incoming;
    this.entries = entries;
  }

  long entries() {
    return entries;
  }

  boolean has(int node) {
    return node < nodeByRank.length;
  }

  IntToLongFunction from(int[] sources) {
    return through(outgoing, sources, incoming);
  }

  IntToLongFunction to(int[] targets) {
    return through(incoming, targets, outgoing);
  }

  private IntToLongFunction through(long[][] near, int[] ends, long[][] far) {
    long[] toHub = new long[nodeByRank.length];
    Arrays.fill(toHub, Distances.UNREACHABLE);
    for (int end : ends) {
      long[] label = near[end];
      for (int i = 0; i < label.length; i += 2) {
        toHub[(int) label[i]] = Math.min(toHub[(int) label[i]], label[i + 1]);
      }
    }
    return node -> {
      long least = Distances.UNREACHABLE;
      long[] label = has(node) ? far[node] : new long[0];
      for (int i = 0; i < label.length; i += 2) {
        least = Math.min(least, Distances.add(toHub[(int) label[i]], label[i + 1]));
      }
      return least;
    };
  }
}
