package org.blindhop.plugin.sketch;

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
  private final IntIntHashMap firstEntries;

  public KeywordSketch(Sketches sketches, int[] members) {
    int count =
        Arrays.stream(members).map(member -> sketches.end(member) - sketches.start(member)).sum();
    int[] owners = new int[count];
    Entries all = new Entries(count);
    int next = 0;
    for (int member : members) {
      for (int entry = sketches.start(member); entry < sketches.end(member); entry++) {
        owners[next] = member;
        all.set(next++, sketches.centre(entry), sketches.distance(entry));
      }
    }
    int[] order =
        IndirectSort.mergesort(
            0,
            count,
            (a, b) ->
                all.centres[a] != all.centres[b]
                    ? Integer.compare(all.centres[a], all.centres[b])
                    : Long.compare(all.distances[a], all.distances[b]));
    centres = new int[count];
    nodes = new int[count];
    distances = new long[count];
    int distinct = 0;
    for (int entry = 0; entry < count; entry++) {
      centres[entry] = all.centres[order[entry]];
      nodes[entry] = owners[order[entry]];
      distances[entry] = all.distances[order[entry]];
      distinct += entry == 0 || centres[entry] != centres[entry - 1] ? 1 : 0;
    }
    firstEntries = new IntIntHashMap(distinct);
    for (int entry = 0; entry < count; entry++) {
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

  public int centreCount() {
    return firstEntries.size();
  }

  int entryCount() {
    return nodes.length;
  }
}
