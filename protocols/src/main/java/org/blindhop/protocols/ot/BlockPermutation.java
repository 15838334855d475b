package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.blindhop.protocols.bits.Words;

/** AES as a public random permutation of 128-bit rows, each two words of an array. */
final class BlockPermutation {
  private static final int STEP_WORDS = 1024;

  private final Aes chained = Aes.chainedPermutation(new byte[Aes.BLOCK_BYTES]);
  private final byte[] input = new byte[STEP_WORDS * Long.BYTES];
  private final byte[] output = new byte[input.length];
  private final LongBuffer inputWords = Words.view(input);
  private final long[] step = new long[STEP_WORDS];
  private final long[] lastRow = new long[2];

  void rekey(byte[] key) {
    chained.rekey(key);
    Arrays.fill(lastRow, 0);
  }

  /**
   * Writes {@code P(x)} for the first {@code words} of {@code rows}, which may be the same array.
   */
  void apply(long[] rows, int words, long[] permuted) {
    run(rows, words, permuted, 0, 0);
  }

  /** Writes {@code P(x) XOR x}, from word {@code first} of {@code hashed} on. */
  void hash(long[] rows, int words, long[] hashed, int first) {
    run(rows, words, hashed, first, -1L);
  }

  private void run(long[] rows, int words, long[] results, int first, long feedForward) {
    for (int from = 0; from < words; from += STEP_WORDS) {
      int count = Math.min(STEP_WORDS, words - from);
      inputWords.put(0, rows, from, count);
      chained.apply(input, count * Long.BYTES, output, 0);
      // The cipher's mode XORs each row onto the next result, which is undone here.
      System.arraycopy(lastRow, 0, step, 0, 2);
      System.arraycopy(rows, from, step, 2, count - 2);
      System.arraycopy(rows, from + count - 2, lastRow, 0, 2);
      combine(step, output, input, count, feedForward);
      System.arraycopy(step, 0, results, first + from, count);
    }
  }

  /** With one index for all three, the JIT uses vector instructions. */
  private static void combine(long[] step, byte[] output, byte[] input, int count, long inputMask) {
    for (int w = 0; w < count; w++) {
      step[w] ^= Words.get(output, Long.BYTES * w) ^ (Words.get(input, Long.BYTES * w) & inputMask);
    }
  }
}
