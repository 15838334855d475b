package org.blindhop.protocols.ot;

import java.util.stream.LongStream;
import org.blindhop.protocols.bits.Words;

/**
 * Turns the rows of one direction's batches into pads, under a new public permutation P for each
 * batch.
 *
 * <p>Row i becomes {@code P(P(x) XOR i) XOR P(x)} (Guo, Katz, Wang and Yu 2020), so equal or
 * related rows, which a cheating receiver can bring about, still give unrelated pads. Wire version
 * 2 has no tweak, but {@code P(x) XOR x}.
 */
final class RowHash {
  private static final long[] TWEAKS =
      LongStream.range(0, Pads.WORDS).map(word -> word % 2 == 0 ? word / 2 : 0).toArray();

  private final HashKeys keys;
  private final boolean tweaked;
  private final BlockPermutation permutation = new BlockPermutation();
  private final long[] inner = new long[Pads.WORDS];

  RowHash(HashKeys keys, boolean tweaked) {
    this.keys = keys;
    this.tweaked = tweaked;
  }

  /** The receiver has one side of a batch, and the sender both. */
  void nextBatch(Pads... sides) {
    permutation.rekey(keys.next());
    for (Pads pads : sides) {
      if (tweaked) {
        permutation.apply(pads.rows, Pads.WORDS, inner);
        System.arraycopy(inner, 0, pads.hashed, 0, Pads.WORDS);
        Words.xorInto(pads.hashed, TWEAKS, Pads.WORDS);
        permutation.apply(pads.hashed, Pads.WORDS, pads.hashed);
        Words.xorInto(pads.hashed, inner, Pads.WORDS);
      } else {
        permutation.hash(pads.rows, Pads.WORDS, pads.hashed, 0);
      }
    }
  }
}
