package org.blindhop.protocols.bits;

/** Turns rows of 64 bits into planes and back, many 64 by 64 blocks at a time. */
public final class Transposer {
  private static final long[] LOW_HALVES = {
    0x5555555555555555L, 0x3333333333333333L, 0x0f0f0f0f0f0f0f0fL,
    0x00ff00ff00ff00ffL, 0x0000ffff0000ffffL, 0x00000000ffffffffL
  };

  private static final int STEP_WORDS = 128;

  private final long[][] blocks;

  /** A transposer for up to {@code words * 64} rows at a time. */
  public Transposer(int words) {
    blocks = new long[Long.SIZE][words];
  }

  /**
   * For every {@code w}, transposes the block made of word {@code w} of the 64 arrays from {@code
   * first} on. Working across arrays, not within one, lets the JIT use vector instructions.
   */
  public static void transpose(long[][] arrays, int first) {
    for (int stage = 0; stage < LOW_HALVES.length; stage++) {
      int distance = 1 << stage;
      for (int i = 0; i < Long.SIZE; i++) {
        if ((i & distance) == 0) {
          swap(arrays[first + i], arrays[first + i + distance], distance, LOW_HALVES[stage]);
        }
      }
    }
  }

  private static void swap(long[] upper, long[] lower, int distance, long mask) {
    for (int w = 0; w < upper.length; w++) {
      long a = upper[w];
      long b = lower[w];
      long moved = ((a >>> distance) ^ b) & mask;
      upper[w] = a ^ (moved << distance);
      lower[w] = b ^ moved;
    }
  }

  /**
   * Slices the first {@code count} 128-bit rows, each two words of {@code rows}, into as many
   * planes as there are arrays in {@code planes}, from their word {@code firstWord} on.
   */
  public void rowsToPlanes(long[] rows, int count, long[][] planes, int firstWord) {

    int step = blocks[0].length * Long.SIZE;
    for (int from = 0; from < count; from += step) {
      int size = Math.min(step, count - from);
      for (int half = 0; half * Long.SIZE < planes.length; half++) {
        load(rows, 2 * from + half, size);
        transpose(blocks, 0);
        for (int b = 0; b < Math.min(Long.SIZE, planes.length - half * Long.SIZE); b++) {
          long[] plane = planes[half * Long.SIZE + b];
          System.arraycopy(blocks[b], 0, plane, firstWord + from / Long.SIZE, Words.forBits(size));
        }
      }
    }
  }

  /** The low {@code width} bits of the first {@code count} rows, each two words of {@code rows}. */
  public static Planes planesOf(long[] rows, int count, int width) {
    long[][] planes = new long[width][Words.forBits(count)];
    new Transposer(Math.max(1, Math.min(STEP_WORDS, planes[0].length)))
        .rowsToPlanes(rows, count, planes, 0);
    return Planes.wrap(planes, count);
  }

  private void load(long[] rows, int offset, int count) {
    for (int row = 0; row < count; row++) {
      blocks[row & 63][row >>> 6] = rows[offset + 2 * row];
    }
  }
}
