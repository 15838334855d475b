package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;

/**
 * KPADS: the sketches of some nodes, turned inside out. Each centre lists the nodes that have it,
 * nearest first. The paper keeps only the first; the others let a search go on to the k nearest.
 */
public final class KeywordSketch {
  public static final int NONE = -1;

  private final int[] centres;
  private final int[] nodes;
  private final long[] distances;
  private final IntIntHashMap firstEntries = new IntIntHashMap();

  public KeywordSketch(Sketches sketches, int[] members) {
    IntArrayList entries = new IntArrayList();
    IntArrayList owners = new IntArrayList();
    for (int member : members) {
      for (int entry = sketches.start(member); entry < sketches.end(member); entry++) {
        entries.add(entry);
        owners.add(member);
      }
    }
    int[] centreOf = Arrays.stream(entries.toArray()).map(sketches::centre).toArray();
    long[] distanceOf = Arrays.stream(entries.toArray()).mapToLong(sketches::distance).toArray();
    int[] order =
        IndirectSort.mergesort(
            0,
            centreOf.length,
            (a, b) ->
                centreOf[a] != centreOf[b]
                    ? Integer.compare(centreOf[a], centreOf[b])
                    : Long.compare(distanceOf[a], distanceOf[b]));
    centres = Arrays.stream(order).map(i -> centreOf[i]).toArray();
    nodes = Arrays.stream(order).map(owners::get).toArray();
    distances = Arrays.stream(order).mapToLong(i -> distanceOf[i]).toArray();
    for (int entry = 0; entry < centres.length; entry++) {
      firstEntries.putIfAbsent(centres[entry], entry);
    }
  }

  /** A centre's nearest entry, or {@link #NONE}. */
  public int first(int centre) {
    return firstEntries.getOrDefault(centre, NONE);
  }

  /** The next nearest entry of the same centre, or {@link #NONE}. */
  public int next(int entry) {
    return entry + 1 < centres.length && centres[entry + 1] == centres[entry] ? entry + 1 : NONE;
  }

  public int node(int entry) {
    return nodes[entry];
  }

  public long distance(int entry) {
    return distances[entry];
  }

  public int[] centres() {
    return firstEntries.keys().toArray();
  }

  int entryCount() {
    return nodes.length;
  }
}
