package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import org.blindhop.protocols.bits.Words;

/** AES as a public random permutation of 128-bit rows, each two words of an array. */
final class BlockPermutation {
  private static final int STEP_WORDS = 1024;

  private final Aes chained = Aes.chainedPermutation(new byte[Aes.BLOCK_BYTES]);
  private final byte[] input = new byte[STEP_WORDS * Long.BYTES];
  private final byte[] output = new byte[input.length];
  private final LongBuffer inputWords = Words.view(input);
  private final LongBuffer outputWords = Words.view(output);
  private final long[] step = new long[STEP_WORDS];
  private final long[] before = new long[STEP_WORDS + 2];

  void rekey(byte[] key) {
    chained.rekey(key);
    before[0] = 0;
    before[1] = 0;
  }

  /**
   * Permutes the first {@code words} of {@code rows} into {@code permuted}, which may be the same
   * array.
   */
  void apply(long[] rows, int words, long[] permuted) {
    for (int from = 0; from < words; from += STEP_WORDS) {
      int count = Math.min(STEP_WORDS, words - from);
      inputWords.put(0, rows, from, count);
      chained.apply(input, count * Long.BYTES, output, 0);
      // The cipher's mode XORs each row onto the next result, which is undone here.
      System.arraycopy(rows, from, before, 2, count);
      outputWords.get(0, step, 0, count);
      Words.xorInto(step, before, count);
      System.arraycopy(step, 0, permuted, from, count);
      System.arraycopy(before, count, before, 0, 2);
    }
  }
}
