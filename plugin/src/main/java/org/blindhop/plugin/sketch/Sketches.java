package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.protocols.graph.Distances;

/**
 * Each node's distances to its centres. Any two nodes of one component share a centre, and an
 * estimate is the length of a real walk, so it is never too low.
 *
 * <p>Where they fit, the centres are the hubs of exact labels, and every estimate is the distance.
 * Otherwise they are those of PADS: the nodes with fewer than k of higher PageRank as near.
 */
public final class Sketches {
  /** Rows that growth has replaced are cleared away once they add one part in so many. */
  private static final int SHARE_OF_REPLACED = 4;

  private final boolean exact;
  private final int[] nodeByRank;
  private final int[] starts;
  private final int[] ends;

  /**
   * Shared with other versions. The entries of rows that have changed since are numbered after
   * these.
   */
  private final Entries packed;

  private final Entries changed;
  private final int size;

  /** {@code starts} has one more place than there are nodes. */
  Sketches(boolean exact, int[] nodeByRank, int[] starts, Entries packed) {
    this(
        exact,
        nodeByRank,
        starts,
        Arrays.copyOfRange(starts, 1, starts.length),
        packed,
        Entries.NONE);
  }

  private Sketches(
      boolean exact, int[] nodeByRank, int[] starts, int[] ends, Entries packed, Entries changed) {
    this.exact = exact;
    this.nodeByRank = nodeByRank;
    this.starts = starts;
    this.ends = ends;
    this.packed = packed;
    this.changed = changed;
    this.size = IntStream.range(0, ends.length).map(node -> ends[node] - starts[node]).sum();
  }

  /** From each node's pairs of a rank and a distance. */
  static Sketches ofLabels(int[] nodeByRank, long[][] pairs) {
    int[] starts = startsOf(pairs.length, node -> pairs[node].length / 2);
    Entries entries = new Entries(starts[pairs.length]);
    for (int node = 0; node < pairs.length; node++) {
      for (int i = 0; i < pairs[node].length; i += 2) {
        entries.set(starts[node] + i / 2, (int) pairs[node][i], pairs[node][i + 1]);
      }
    }
    return new Sketches(true, nodeByRank, starts, entries);
  }

  private static int[] startsOf(int nodes, IntUnaryOperator count) {
    int[] starts = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] = starts[node] + count.applyAsInt(node);
    }
    return starts;
  }

  /** Whether every estimate is the distance. */
  public boolean isExact() {
    return exact;
  }

  /** A node's entries are numbered from here up to {@link #end}, in the order of their centres. */
  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return ends[node];
  }

  /** A centre is named by its rank. */
  public int centre(int entry) {
    return entry < packed.count() ? packed.centres[entry] : changed.centres[entry - packed.count()];
  }

  public long distance(int entry) {
    return entry < packed.count()
        ? packed.distances[entry]
        : changed.distances[entry - packed.count()];
  }

  public int nodeOf(int centre) {
    return nodeByRank[centre];
  }

  /** Every entry's number is below this. After growth, not every number is an entry's. */
  public int entryCount() {
    return packed.count() + changed.count();
  }

  public long estimate(int u, int v) {
    long least = Distances.UNREACHABLE;
    for (int i = start(u), j = start(v); i < end(u) && j < end(v); ) {
      int order = Integer.compare(centre(i), centre(j));
      if (order == 0) {
        least = Math.min(least, Distances.add(distance(i), distance(j)));
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return least;
  }

  /** The entries of all nodes. */
  int size() {
    return size;
  }

  int nodeCount() {
    return nodeByRank.length;
  }

  Entries row(int node) {
    Entries row = new Entries(end(node) - start(node));
    if (start(node) < packed.count()) {
      packed.copyTo(start(node), row, 0, row.count());
    } else {
      changed.copyTo(start(node) - packed.count(), row, 0, row.count());
    }
    return row;
  }

  /** These sketches with other rows for some nodes. New nodes must have one, and rank last. */
  Sketches with(int nodes, IntObjectHashMap<Entries> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    int[] ranks = new int[nodes];
    Arrays.setAll(ranks, rank -> rank < nodeCount() ? nodeByRank[rank] : rank);
    int count = changed.count();
    for (IntObjectCursor<Entries> row : rows) {
      count += row.value.count();
    }
    if (count > packed.count() / SHARE_OF_REPLACED) {
      return repacked(ranks, rows);
    }
    Entries more = new Entries(count);
    changed.copyTo(0, more, 0, changed.count());
    int[] newStarts = Arrays.copyOf(starts, nodes);
    int[] newEnds = Arrays.copyOf(ends, nodes);
    int next = changed.count();
    for (IntObjectCursor<Entries> row : rows) {
      row.value.copyTo(0, more, next, row.value.count());
      newStarts[row.key] = packed.count() + next;
      next += row.value.count();
      newEnds[row.key] = packed.count() + next;
    }
    return new Sketches(exact, ranks, newStarts, newEnds, packed, more);
  }

  private Sketches repacked(int[] ranks, IntObjectHashMap<Entries> rows) {
    int[] newStarts =
        startsOf(
            ranks.length,
            node -> rows.containsKey(node) ? rows.get(node).count() : end(node) - start(node));
    Entries all = new Entries(newStarts[ranks.length]);
    for (int node = 0; node < ranks.length; node++) {
      Entries row = rows.containsKey(node) ? rows.get(node) : row(node);
      row.copyTo(0, all, newStarts[node], row.count());
    }
    return new Sketches(exact, ranks, newStarts, all);
  }

  void write(SectionWriter out) throws IOException {
    out.writeInt(size);
    for (int node = 0; node < nodeCount(); node++) {
      for (int entry = start(node); entry < end(node); entry++) {
        out.writeLong(distance(entry));
      }
    }
    for (int node = 0, end = 0; node < nodeCount(); node++) {
      end += end(node) - start(node);
      out.writeInt(nodeByRank[node]);
      out.writeInt(end);
    }
    for (int node = 0; node < nodeCount(); node++) {
      for (int entry = start(node); entry < end(node); entry++) {
        out.writeInt(centre(entry));
      }
    }
  }

  static Sketches read(SectionReader in, int nodes, boolean exact) throws IOException {
    Entries entries = new Entries(in.readCount(Long.BYTES + Integer.BYTES));
    for (int entry = 0; entry < entries.count(); entry++) {
      entries.distances[entry] = in.readLong();
    }
    int[] nodeByRank = new int[nodes];
    int[] starts = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      nodeByRank[node] = in.readIndex(nodes);
      starts[node + 1] = in.readIndex(entries.count() + 1);
    }
    for (int entry = 0; entry < entries.count(); entry++) {
      entries.centres[entry] = in.readIndex(nodes);
    }
    return new Sketches(exact, nodeByRank, starts, entries);
  }
}
