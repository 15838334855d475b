package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.graph.Distances;

/**
 * PADS: each node's distances to its centres, which are the nodes with fewer than k of higher
 * PageRank as near to it. Any two nodes of one component share a centre. An estimate is the length
 * of a real walk, so it is never too low.
 */
public final class Sketches {
  /**
   * About k ln n entries are expected. An order that works against that loses its least important
   * ones.
   */
  private static final int MAX_ENTRIES_PER_K = 24;

  private final int[] nodeByRank;
  private final int[] starts;
  private final int[] centres;
  private final long[] distances;

  private Sketches(int[] nodeByRank, int[] starts, int[] centres, long[] distances) {
    this.nodeByRank = nodeByRank;
    this.starts = starts;
    this.centres = centres;
    this.distances = distances;
  }

  static Sketches build(Graph graph, int k, Progress progress) {
    int[] nodeByRank = PageRank.order(graph, progress);
    Draft draft = new Draft(graph.nodeCount(), k);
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
      draft.endCentre();
      progress.advance(1);
    }
    return draft.finish(nodeByRank);
  }

  /** A node's entries are numbered from here up to {@link #end}, in the order of their centres. */
  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return starts[node + 1];
  }

  /** A centre is named by its rank. */
  public int centre(int entry) {
    return centres[entry];
  }

  public long distance(int entry) {
    return distances[entry];
  }

  public int nodeOf(int centre) {
    return nodeByRank[centre];
  }

  public int entryCount() {
    return centres.length;
  }

  public long estimate(int u, int v) {
    long least = Distances.UNREACHABLE;
    for (int i = start(u), j = start(v); i < end(u) && j < end(v); ) {
      int order = Integer.compare(centres[i], centres[j]);
      if (order == 0) {
        least = Math.min(least, Distances.add(distances[i], distances[j]));
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return least;
  }

  void write(SectionWriter out) throws IOException {
    out.writeLongs(distances);
    for (int node = 0; node < nodeByRank.length; node++) {
      out.writeInt(nodeByRank[node]);
      out.writeInt(end(node));
    }
    for (int centre : centres) {
      out.writeInt(centre);
    }
  }

  static Sketches read(SectionReader in, int nodes) throws IOException {
    long[] distances = in.readLongs();
    int[] nodeByRank = new int[nodes];
    int[] starts = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      nodeByRank[node] = in.readIndex(nodes);
      starts[node + 1] = in.readIndex(distances.length + 1);
    }
    int[] centres = new int[distances.length];
    for (int entry = 0; entry < centres.length; entry++) {
      centres[entry] = in.readIndex(nodes);
    }
    return new Sketches(nodeByRank, starts, centres, distances);
  }

  /** The entries as they are found, centre by centre, and each node's k least distances so far. */
  private static final class Draft {
    private final int k;
    private final long[] least;
    private final int[] counts;
    private final IntArrayList nodes = new IntArrayList();
    private final LongArrayList distances = new LongArrayList();
    private final IntArrayList centreEnds = new IntArrayList();

    Draft(int nodeCount, int k) {
      this.k = k;
      this.least = new long[Math.multiplyExact(nodeCount, k)];
      this.counts = new int[nodeCount];
      Arrays.fill(least, Distances.UNREACHABLE);
    }

    boolean wants(int node, long distance) {
      return distance < least[node * k + k - 1] && counts[node] < MAX_ENTRIES_PER_K * k;
    }

    void add(int node, long distance) {
      int slot = node * k + k - 1;
      for (; slot > node * k && least[slot - 1] > distance; slot--) {
        least[slot] = least[slot - 1];
      }
      least[slot] = distance;
      counts[node]++;
      nodes.add(node);
      distances.add(distance);
    }

    void endCentre() {
      centreEnds.add(nodes.size());
    }

    Sketches finish(int[] nodeByRank) {
      int[] starts = new int[counts.length + 1];
      for (int node = 0; node < counts.length; node++) {
        starts[node + 1] = starts[node] + counts[node];
      }
      int[] next = starts.clone();
      Sketches sketches =
          new Sketches(nodeByRank, starts, new int[nodes.size()], new long[nodes.size()]);
      for (int centre = 0, found = 0; centre < centreEnds.size(); centre++) {
        for (; found < centreEnds.get(centre); found++) {
          int entry = next[nodes.get(found)]++;
          sketches.centres[entry] = centre;
          sketches.distances[entry] = distances.get(found);
        }
      }
      return sketches;
    }
  }
}
