package org.blindhop.protocols.ot;

/** One 128-bit pad for each transfer of a batch, and the rows of which they are the hashes. */
public final class Pads {
  static final int WORDS = 2 * Transfers.BATCH;

  /** The rows after the batch's own belong to no transfer. */
  final long[] rows = new long[2 * Long.SIZE * ColumnCheck.COLUMN_WORDS];

  final long[] hashed = new long[WORDS];

  /** Takes the rows of other pads, each XOR an offset. */
  void offsetFrom(Pads other, long[] offset) {
    long low = offset[0];
    long high = offset[1];
    for (int word = 0; word < WORDS; word += 2) {
      rows[word] = other.rows[word] ^ low;
      rows[word + 1] = other.rows[word + 1] ^ high;
    }
  }

  /** The low 64 bits of a pad. */
  public long low(int transfer) {
    return hashed[2 * transfer];
  }

  /** Writes the lowest bit of each of the first {@code 64 * words} pads. */
  void lowestBits(int words, long[] plane, int firstWord) {
    for (int w = 0; w < words; w++) {
      long bits = 0;
      for (int i = 0; i < Long.SIZE; i++) {
        bits = (bits >>> 1) | (hashed[2 * (w * Long.SIZE + i)] << 63);
      }
      plane[firstWord + w] = bits;
    }
  }

  /** Writes the first {@code count} pads as rows of two words. */
  public void toWords(int count, long[] words) {
    System.arraycopy(hashed, 0, words, 0, 2 * count);
  }
}
