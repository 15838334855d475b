package org.blindhop.plugin.sketch;

import java.util.Arrays;

/** Centres with their distances: one node's, by rank, or those of many nodes in a row. */
final class Entries {
  static final Entries NONE = new Entries(0);

  final int[] centres;
  final long[] distances;

  Entries(int count) {
    centres = new int[count];
    distances = new long[count];
  }

  int count() {
    return centres.length;
  }

  void set(int entry, int centre, long distance) {
    centres[entry] = centre;
    distances[entry] = distance;
  }

  void copyTo(int from, Entries target, int to, int count) {
    System.arraycopy(centres, from, target.centres, to, count);
    System.arraycopy(distances, from, target.distances, to, count);
  }

  /** One node's entries with one more, or with another distance for a centre that they have. */
  Entries with(int centre, long distance) {
    int found = Arrays.binarySearch(centres, centre);
    int place = found >= 0 ? found : -found - 1;
    int rest = found >= 0 ? place + 1 : place;
    Entries more = new Entries(place + 1 + count() - rest);
    copyTo(0, more, 0, place);
    more.set(place, centre, distance);
    copyTo(rest, more, place + 1, count() - rest);
    return more;
  }
}
