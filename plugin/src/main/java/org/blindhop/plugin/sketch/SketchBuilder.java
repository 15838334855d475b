package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.graph.Distances;

/** Builds PADS: each centre in order of PageRank searches as far as it is among the k nearest. */
final class SketchBuilder {
  /**
   * About k ln n entries are expected. An order that works against that loses its least important
   * ones.
   */
  private static final int MAX_ENTRIES_PER_K = 24;

  private final int k;

  /** Each node's k least distances so far. */
  private final long[] least;

  private final int[] counts;
  private final IntArrayList nodes = new IntArrayList();
  private final LongArrayList distances = new LongArrayList();
  private final IntArrayList centreEnds = new IntArrayList();

  private SketchBuilder(int nodeCount, int k) {
    this.k = k;
    this.least = new long[Math.multiplyExact(nodeCount, k)];
    this.counts = new int[nodeCount];
    Arrays.fill(least, Distances.UNREACHABLE);
  }

  static Sketches build(Graph graph, int k, Progress progress) {
    int[] nodeByRank = PageRank.order(graph, progress);
    SketchBuilder draft = new SketchBuilder(graph.nodeCount(), k);
    Search search = new Search(graph);
    progress.phase("sketches", nodeByRank.length);
    for (int centre : nodeByRank) {
      search.restart(centre, 0);
      for (int node = search.next(); node != Search.DONE; node = search.next()) {
        if (node == centre || draft.wants(node, search.distance(node))) {
          draft.add(node, search.distance(node));
          search.expand(node);
        }
      }
      draft.centreEnds.add(draft.nodes.size());
      progress.advance(1);
    }
    return draft.finish(nodeByRank);
  }

  private boolean wants(int node, long distance) {
    return distance < least[node * k + k - 1] && counts[node] < MAX_ENTRIES_PER_K * k;
  }

  private void add(int node, long distance) {
    int slot = node * k + k - 1;
    for (; slot > node * k && least[slot - 1] > distance; slot--) {
      least[slot] = least[slot - 1];
    }
    least[slot] = distance;
    counts[node]++;
    nodes.add(node);
    distances.add(distance);
  }

  private Sketches finish(int[] nodeByRank) {
    int[] starts = new int[counts.length + 1];
    for (int node = 0; node < counts.length; node++) {
      starts[node + 1] = starts[node] + counts[node];
    }
    int[] next = starts.clone();
    Entries entries = new Entries(nodes.size());
    for (int centre = 0, found = 0; centre < centreEnds.size(); centre++) {
      for (; found < centreEnds.get(centre); found++) {
        entries.set(next[nodes.get(found)]++, centre, distances.get(found));
      }
    }
    return new Sketches(false, nodeByRank, starts, entries);
  }
}
