package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * The public shape of the tree that aggregates a list of entries whose groups are secret runs.
 *
 * <p>Every gap between two neighbouring entries is the midpoint of one tree node. The tree stops
 * where its nodes are as long as the largest group; the gaps between those nodes form its top
 * level.
 */
public record GroupTree(int entries, int largestGroup) {
  /** The number of levels on which nodes pair up, below the top. */
  int depth() {
    return Words.bitLength(Math.max(1, Math.min(entries, largestGroup)) - 1);
  }

  public int gaps() {
    return Math.max(0, entries - 1);
  }

  int selectorCount() {
    return IntStream.range(0, depth()).map(level -> 2 * pairs(level)).sum();
  }

  private int pairs(int level) {
    return (int) Words.ceilDiv(entries, 1L << level) / 2;
  }

  /**
   * The owner's secret: level by level, for each node whether its first group reaches its right
   * child, then for each whether its last group reaches its left child.
   */
  public Bits selectors(int[] groupOfEntry) {
    List<Bits> parts = new ArrayList<>();
    for (int level = 0; level < depth(); level++) {
      int span = 1 << level;
      parts.add(
          Bits.of(
              pairs(level),
              node -> groupOfEntry[2 * node * span] == groupOfEntry[(2 * node + 1) * span]));
      parts.add(
          Bits.of(
              pairs(level),
              node ->
                  groupOfEntry[(2 * node + 1) * span - 1]
                      == groupOfEntry[Math.min(entries, (2 * node + 2) * span) - 1]));
    }
    return Bits.concat(parts.toArray(Bits[]::new));
  }

  /** The gap that gets the aggregate of a group of two or more entries: its highest midpoint. */
  public static int resultGap(int firstEntry, int lastEntry) {
    return (lastEntry & -Integer.highestOneBit(firstEntry ^ lastEntry)) - 1;
  }
}
