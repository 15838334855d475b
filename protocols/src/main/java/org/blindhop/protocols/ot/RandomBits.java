package org.blindhop.protocols.ot;

import java.security.SecureRandom;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/** One party's own randomness in bulk: AES in counter mode, keyed from {@link SecureRandom}. */
public final class RandomBits {
  private static final int BUFFER_WORDS = 1024;

  private final byte[] zeros = new byte[BUFFER_WORDS * Long.BYTES];
  private final byte[] buffer = new byte[zeros.length];
  private final Aes stream;

  public RandomBits(SecureRandom random) {
    byte[] key = new byte[Aes.BLOCK_BYTES];
    random.nextBytes(key);
    stream = Aes.counterMode(key);
  }

  /** For a stream that both parties have, and that therefore hides nothing. */
  RandomBits(HashKeys common) {
    stream = Aes.counterMode(common.next());
  }

  /** Overwrites the first {@code count} words. */
  public void fill(long[] words, int count) {
    for (int from = 0; from < count; from += BUFFER_WORDS) {
      int size = Math.min(BUFFER_WORDS, count - from);
      stream.apply(zeros, size * Long.BYTES, buffer, 0);
      Words.view(buffer).get(words, from, size);
    }
  }

  /**
   * The numbers below {@code size} in a random order. Each draw reduces 64 bits, so its bias is
   * below size / 2^64.
   */
  public int[] permutation(int size) {
    long[] words = new long[size];
    fill(words, size);
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = (int) Long.remainderUnsigned(words[i], i + 1L);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  /**
   * Fills up the last word, so that every bit on the wire is uniform, which the privacy tests rely
   * on.
   */
  public long[] padded(Bits bits) {
    return Bits.concat(bits, bits(-bits.length() & 63)).words();
  }

  public Bits bits(int length) {
    long[] words = new long[Words.forBits(length)];
    fill(words, words.length);
    return Bits.wrap(words, length);
  }
}
