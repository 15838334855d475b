package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import org.blindhop.protocols.bits.Words;

/**
 * One pad for each transfer of a batch: the correlation-robust hash {@code P(x) XOR x} of its row
 * x.
 *
 * <p>It keeps the rows and what AES made of them, and does the last XORs when a pad is read, since
 * most readers want a single bit of it.
 */
public final class Pads {
  /** A row of zeros comes first, and stands for the one before the first transfer's. */
  static final int FIRST_ROW = 2;

  private static final int STEP_WORDS = 512;

  final long[] rows = new long[FIRST_ROW + 2 * Transfers.BATCH];
  final long[] lowestRowBits = new long[Transfers.BATCH_WORDS];
  private final long[] chained = new long[2 * Transfers.BATCH];
  private final byte[] input = new byte[STEP_WORDS * Long.BYTES];
  private final byte[] output = new byte[input.length];
  private final LongBuffer inputWords = Words.view(input);
  private final LongBuffer outputWords = Words.view(output);

  /** Takes the rows of other pads, each XOR an offset. */
  void offsetFrom(Pads other, long low, long high) {
    for (int word = FIRST_ROW; word < rows.length; word += 2) {
      rows[word] = other.rows[word] ^ low;
      rows[word + 1] = other.rows[word + 1] ^ high;
    }
    for (int w = 0; w < lowestRowBits.length; w++) {
      lowestRowBits[w] = other.lowestRowBits[w] ^ -(low & 1);
    }
  }

  void hash(Aes permutation, byte[] key) {
    permutation.rekey(key);
    for (int word = 0; word < chained.length; word += STEP_WORDS) {
      inputWords.put(0, rows, FIRST_ROW + word, STEP_WORDS);
      permutation.apply(input, input.length, output, 0);
      outputWords.get(0, chained, word, STEP_WORDS);
    }
  }

  private long word(int index) {
    return chained[index] ^ rows[index] ^ rows[FIRST_ROW + index];
  }

  /** Writes the lowest bit of each of the first {@code 64 * words} pads. */
  void lowestBits(int words, long[] plane, int firstWord) {
    long carried = 0;
    for (int w = 0; w < words; w++) {
      long bits = 0;
      for (int i = 0; i < Long.SIZE; i++) {
        bits = (bits >>> 1) | (chained[2 * (w * Long.SIZE + i)] << 63);
      }
      long own = lowestRowBits[w];
      plane[firstWord + w] = bits ^ own ^ (own << 1) ^ carried;
      carried = own >>> 63;
    }
  }

  /** Writes the first {@code count} pads as rows of two words. */
  public void toWords(int count, long[] words) {
    for (int index = 0; index < 2 * count; index++) {
      words[index] = word(index);
    }
  }
}
