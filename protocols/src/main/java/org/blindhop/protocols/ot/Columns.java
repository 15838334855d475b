package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;

/**
 * The 128 columns of one batch of transfers, expanded from seed trees. Column j of a tree is the
 * XOR of the streams of those seeds whose index has bit j set.
 */
final class Columns {
  private static final int STREAM_BYTES = Transfers.BATCH / Byte.SIZE;

  private final Aes[][] streams = new Aes[SeedTrees.COUNT][SeedTrees.LEAVES];
  private final byte[] counters = new byte[STREAM_BYTES];
  private final byte[] stream = new byte[STREAM_BYTES];
  private final LongBuffer streamWords = Words.view(stream);
  private final long[][] leaves = new long[SeedTrees.LEAVES][Transfers.BATCH_WORDS];
  private final long[][] columns = new long[BaseOt.COUNT][Transfers.BATCH_WORDS];
  private long nextCounter;

  Columns(byte[][][] trees) {
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      for (int leaf = 0; leaf < SeedTrees.LEAVES; leaf++) {
        streams[tree][leaf] = Aes.chainedPermutation(trees[tree][leaf]);
      }
    }
  }

  void startBatch() {
    for (int offset = 0; offset < STREAM_BYTES; offset += Aes.BLOCK_BYTES) {
      Words.set(counters, offset, nextCounter++);
    }
  }

  /**
   * Fills a tree's columns and returns the XOR of all its streams, valid until the next call. Seed
   * 0 is in no column, so a party that lacks it skips it and has no use for the result.
   */
  long[] expand(int tree, int firstLeaf) {
    for (int leaf = firstLeaf; leaf < SeedTrees.LEAVES; leaf++) {
      streams[tree][leaf].apply(counters, STREAM_BYTES, stream);
      streamWords.get(0, leaves[leaf]);
    }
    for (int bit = SeedTrees.DEPTH - 1; bit >= 0; bit--) {
      int half = 1 << bit;
      long[] column = column(tree, bit);
      Arrays.fill(column, 0);
      for (int leaf = 0; leaf < half; leaf++) {
        fold(leaves[half + leaf], column, leaves[leaf]);
      }
    }
    return leaves[0];
  }

  private static void fold(long[] upper, long[] column, long[] lower) {
    for (int w = 0; w < upper.length; w++) {
      long word = upper[w];
      column[w] ^= word;
      lower[w] ^= word;
    }
  }

  long[] column(int tree, int bit) {
    return columns[tree * SeedTrees.DEPTH + bit];
  }

  /** Writes the batch as one 128-bit row for each transfer, and spoils the columns. */
  void toRows(long[] rows) {
    Transposer.transpose(columns, 0);
    Transposer.transpose(columns, Long.SIZE);
    for (int w = 0; w < Transfers.BATCH_WORDS; w += 4) {
      for (int i = 0; i < Long.SIZE; i++) {
        long[] low = columns[i];
        long[] high = columns[Long.SIZE + i];
        for (int k = w; k < w + 4; k++) {
          rows[2 * (k * Long.SIZE + i)] = low[k];
          rows[2 * (k * Long.SIZE + i) + 1] = high[k];
        }
      }
    }
  }
}
