package org.blindhop.protocols.ot;

import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;

/**
 * The 128 columns of one batch of transfers, expanded from seed trees. Column j of a tree is the
 * XOR of the streams of those seeds whose index has bit j set.
 */
final class Columns {
  private final int words;

  private final Aes[][] generators = new Aes[SeedTrees.COUNT][SeedTrees.LEAVES];
  private final byte[] counters;
  private final byte[] streams;
  // Copied in bulk: reading bytes as words is slow until the JIT's last tier, and again after each
  // deoptimization.
  private final long[] streamWords;
  private final long[] sum;
  private final long[][] columns;
  private long nextCounter;

  /** A column has so many words, a multiple of four. */
  Columns(byte[][][] trees, int words) {
    this.words = words;
    counters = new byte[words * Long.BYTES];
    streams = new byte[SeedTrees.LEAVES * counters.length];
    streamWords = new long[SeedTrees.LEAVES * words];
    sum = new long[words];
    columns = new long[BaseOt.COUNT][words];
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      for (int leaf = 0; leaf < SeedTrees.LEAVES; leaf++) {
        generators[tree][leaf] = Aes.chainedPermutation(trees[tree][leaf]);
      }
    }
  }

  void startBatch() {
    for (int offset = 0; offset < counters.length; offset += Aes.BLOCK_BYTES) {
      Words.set(counters, offset, nextCounter++);
    }
  }

  /**
   * Fills a tree's columns and returns the XOR of all its streams, valid until the next call. Seed
   * 0 is in no column, so a party that lacks it skips it and has no use for the result.
   */
  long[] expand(int tree, int firstLeaf) {
    for (int leaf = firstLeaf; leaf < SeedTrees.LEAVES; leaf++) {
      generators[tree][leaf].apply(counters, counters.length, streams, leaf * counters.length);
    }
    Words.view(streams).get(streamWords);
    fold(column(tree, 0), column(tree, 1), column(tree, 2), column(tree, 3));
    return sum;
  }

  /** Written out for 16 seeds, so that each word is loaded once and stays in a register. */
  private void fold(long[] bit0, long[] bit1, long[] bit2, long[] bit3) {
    for (int w = 0; w < words; w++) {
      long odd = word(1, w) ^ word(3, w);
      long upper = word(2, w) ^ word(3, w);
      long first = word(0, w) ^ word(1, w) ^ upper;
      odd ^= word(5, w) ^ word(7, w);
      long pair = word(6, w) ^ word(7, w);
      upper ^= pair;
      long second = word(4, w) ^ word(5, w) ^ pair;
      odd ^= word(9, w) ^ word(11, w);
      pair = word(10, w) ^ word(11, w);
      upper ^= pair;
      long third = word(8, w) ^ word(9, w) ^ pair;
      odd ^= word(13, w) ^ word(15, w);
      pair = word(14, w) ^ word(15, w);
      long fourth = word(12, w) ^ word(13, w) ^ pair;
      bit0[w] = odd;
      bit1[w] = upper ^ pair;
      bit2[w] = second ^ fourth;
      bit3[w] = third ^ fourth;
      sum[w] = first ^ second ^ third ^ fourth;
    }
  }

  private long word(int leaf, int index) {
    return streamWords[leaf * words + index];
  }

  long[] column(int tree, int bit) {
    return columns[tree * SeedTrees.DEPTH + bit];
  }

  /** Hands the batch over as one 128-bit row for each transfer, and spoils the columns. */
  void toRows(Pads pads) {

    Transposer.transpose(columns, 0);
    Transposer.transpose(columns, Long.SIZE);
    long[] rows = pads.rows;
    // Four words of a column at a time keep both what is read and what is written in cache.
    for (int w = 0; w < words; w += 4) {
      for (int i = 0; i < Long.SIZE; i++) {
        long[] low = columns[i];
        long[] high = columns[Long.SIZE + i];
        for (int k = 0; k < 4; k++) {
          int at = 2 * ((w + k) * Long.SIZE + i);
          rows[at] = low[w + k];
          rows[at + 1] = high[w + k];
        }
      }
    }
  }
}
