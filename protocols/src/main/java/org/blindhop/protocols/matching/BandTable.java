package org.blindhop.protocols.matching;

import org.blindhop.protocols.ot.RandomBits;

/**
 * A table from which each of some random keys reads its value, as the XOR of the cells that the key
 * selects within a band of 128. With random values all cells are uniform, so it shows no key, and
 * any other key reads noise (Bienstock, Patel, Seo and Yeo 2023).
 *
 * <p>A key is three words: where its band starts, and the band's bits. A value and a cell are two.
 */
final class BandTable {
  private static final int BAND = 2 * Long.SIZE;

  private final int cellCount;

  /** Equations in echelon form: at most one starts at each cell. */
  private final long[] bands;

  private final long[] cells;

  BandTable(int entries) {
    cellCount = cellsFor(entries);
    bands = new long[2 * cellCount];
    cells = new long[2 * cellCount];
  }

  /** A quarter to spare keeps the chains of eliminations far shorter than the band. */
  static int cellsFor(int entries) {
    return Math.addExact(entries, entries / 4 + 2 * BAND);
  }

  private static int start(long position, int cellCount) {
    return (int) ((position >>> Integer.SIZE) % (cellCount - BAND));
  }

  void put(long position, long lowBand, long highBand, long first, long second) {
    int at = start(position, cellCount);
    long low = lowBand;
    long high = highBand;
    long left = first;
    long right = second;
    while ((low | high) != 0) {
      int shift = Long.numberOfTrailingZeros(low);
      at += shift;
      if (shift == Long.SIZE) {
        low = high;
        high = 0;
        continue;
      }
      low = (low >>> shift) | (high << 1 << (Long.SIZE - 1 - shift));
      high >>>= shift;
      if (bands[2 * at] == 0) {
        bands[2 * at] = low;
        bands[2 * at + 1] = high;
        cells[2 * at] = left;
        cells[2 * at + 1] = right;
        return;
      }
      low ^= bands[2 * at];
      high ^= bands[2 * at + 1];
      left ^= cells[2 * at];
      right ^= cells[2 * at + 1];
    }
    throw Bins.noRoom();
  }

  /** The cells, of which the free ones are random. It ends the table's use. */
  long[] solve(RandomBits random) {
    long[] solved = new long[cells.length];
    random.fill(solved, solved.length);
    for (int at = cellCount - 1; at >= 0; at--) {
      if (bands[2 * at] != 0) {
        long[] rest = sum(solved, at, bands[2 * at] & ~1L, bands[2 * at + 1]);
        solved[2 * at] = cells[2 * at] ^ rest[0];
        solved[2 * at + 1] = cells[2 * at + 1] ^ rest[1];
      }
    }
    return solved;
  }

  static long[] read(long[] solved, long position, long lowBand, long highBand) {
    return sum(solved, start(position, solved.length / 2), lowBand, highBand);
  }

  private static long[] sum(long[] cells, int first, long low, long high) {
    long left = 0;
    long right = 0;
    for (int half = 0; half < 2; half++) {
      for (long rest = half == 0 ? low : high; rest != 0; rest &= rest - 1) {
        int at = 2 * (first + half * Long.SIZE + Long.numberOfTrailingZeros(rest));
        left ^= cells[at];
        right ^= cells[at + 1];
      }
    }
    return new long[] {left, right};
  }
}
