package org.blindhop.protocols.vault;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.blindhop.protocols.garbled.Comparer;

/**
 * Orders shared distances by their numbers in a {@link Comparer}; of equal ones the older comes
 * first. No pair is compared twice.
 */
final class DistanceOrder implements Comparator<Integer> {
  private static final int MAX_REMEMBERED = 1 << 18;

  private record Pair(int older, int newer) {}

  private final Comparer comparer;
  private final Map<Pair, Boolean> newerIsLess = new HashMap<>();

  DistanceOrder(Comparer comparer) {
    this.comparer = comparer;
  }

  void noteLess(int newer, int older) {
    newerIsLess.put(new Pair(older, newer), true);
  }

  @Override
  public int compare(Integer a, Integer b) {
    if (a.equals(b)) {
      return 0;
    }
    if (newerIsLess.size() > MAX_REMEMBERED) {
      newerIsLess.clear();
    }
    boolean swapped =
        newerIsLess.computeIfAbsent(
            new Pair(Math.min(a, b), Math.max(a, b)),
            pair -> comparer.isLess(pair.newer(), pair.older()));
    return swapped ? b.compareTo(a) : a.compareTo(b);
  }
}
