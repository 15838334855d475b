package org.blindhop.plugin.overlay;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import org.blindhop.plugin.sketch.Sketches;
import org.blindhop.protocols.graph.Distances;

/**
 * The sketches of an overlay's portals, with their centres numbered from zero. A query can then
 * keep what it knows of those centres in plain arrays.
 */
final class PortalCentres {
  static final int ABSENT = -1;

  /** By the portal's index, then by its entry. Distances are in the overlay's units. */
  final int[][] slots;

  final long[][] distances;

  private final IntIntHashMap slotOf = new IntIntHashMap();
  private final IntArrayList centres = new IntArrayList();

  PortalCentres(Overlay overlay) {
    Sketches sketches = overlay.publicIndex().sketches();
    slots = new int[overlay.portalCount()][];
    distances = new long[slots.length][];
    for (int portal = 0; portal < slots.length; portal++) {
      int start = sketches.start(overlay.portal(portal));
      slots[portal] = new int[sketches.end(overlay.portal(portal)) - start];
      distances[portal] = new long[slots[portal].length];
      Arrays.setAll(slots[portal], i -> claim(sketches.centre(start + i)));
      Arrays.setAll(distances[portal], i -> overlay.fromPublic(sketches.distance(start + i)));
    }
  }

  private int claim(int centre) {
    if (slotOf.putIfAbsent(centre, centres.size())) {
      centres.add(centre);
    }
    return slotOf.get(centre);
  }

  int count() {
    return centres.size();
  }

  int centre(int slot) {
    return centres.get(slot);
  }

  int slotOf(int centre) {
    return slotOf.getOrDefault(centre, ABSENT);
  }

  /** An array with no distance for any slot. */
  long[] unreached() {
    long[] toSlots = new long[count()];
    Arrays.fill(toSlots, Distances.UNREACHABLE);
    return toSlots;
  }

  /** The slot through which a portal is nearest, given a distance for each, and that distance. */
  Match nearest(int portal, long[] toSlots) {
    int best = ABSENT;
    long least = Distances.UNREACHABLE;
    for (int i = 0; i < slots[portal].length; i++) {
      long distance = Distances.add(toSlots[slots[portal][i]], distances[portal][i]);
      if (distance < least) {
        best = slots[portal][i];
        least = distance;
      }
    }
    return new Match(best, least);
  }

  /** The estimates from one portal to itself and the later ones, through the public graph. */
  long[] estimatesFrom(int portal) {
    long[] toSlots = unreached();
    for (int i = 0; i < slots[portal].length; i++) {
      toSlots[slots[portal][i]] = distances[portal][i];
    }
    long[] row = new long[slots.length];
    Arrays.setAll(
        row, other -> other < portal ? Distances.UNREACHABLE : nearest(other, toSlots).distance());
    return row;
  }
}
