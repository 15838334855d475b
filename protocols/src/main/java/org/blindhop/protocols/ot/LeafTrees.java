package org.blindhop.protocols.ot;

import java.util.function.IntConsumer;

/**
 * Grows the 16 trees of one silent batch side by side, 512 leaves each. They are half trees (Guo et
 * al. 2023): a left child is a hash of its parent, and the right one the XOR of those two. So every
 * level of a tree has the XOR of the first, which is the offset.
 *
 * <p>A level holds all left children, then all right ones. Node n of tree t is row {@code 16 n +
 * t}, and bit l of n is the side taken at level l.
 */
final class LeafTrees {
  static final int DEPTH = 9;
  static final int TREES = Transfers.BATCH >> DEPTH;

  /** One row for each tree. */
  static final int ROW_WORDS = 2 * TREES;

  private final BlockPermutation permutation = new BlockPermutation();

  /**
   * {@code nodes} starts with level 0, and ends with the leaves. {@code afterLevel} may read and
   * change each level, the first too.
   */
  void grow(byte[] key, long[] nodes, IntConsumer afterLevel) {
    permutation.rekey(key);
    afterLevel.accept(0);
    for (int level = 1; level < DEPTH; level++) {
      int words = ROW_WORDS << level;
      System.arraycopy(nodes, 0, nodes, words, words);
      mixHalves(nodes, words);
      permutation.hash(nodes, words, nodes, 0);
      xorLeftOntoRight(nodes, words);
      afterLevel.accept(level);
    }
  }

  /**
   * Without this step a hash of rows that differ by the offset could give the offset away (Guo et
   * al. 2020).
   */
  private static void mixHalves(long[] nodes, int words) {
    for (int word = 0; word < words; word += 2) {
      long low = nodes[word];
      nodes[word] = low ^ nodes[word + 1];
      nodes[word + 1] = low;
    }
  }

  private static void xorLeftOntoRight(long[] nodes, int words) {
    for (int word = 0; word < words; word++) {
      nodes[words + word] ^= nodes[word];
    }
  }

  /** For each tree, the XOR of the left children of a level. */
  static long[] leftSums(long[] nodes, int level) {
    long[] sums = new long[ROW_WORDS];
    for (int word = 0; word < ROW_WORDS; word += 4) {
      // Two trees at a time fill the processor better than one.
      long a = 0;
      long b = 0;
      long c = 0;
      long d = 0;
      for (int at = word; at < ROW_WORDS << level; at += ROW_WORDS) {
        a ^= nodes[at];
        b ^= nodes[at + 1];
        c ^= nodes[at + 2];
        d ^= nodes[at + 3];
      }
      sums[word] = a;
      sums[word + 1] = b;
      sums[word + 2] = c;
      sums[word + 3] = d;
    }
    return sums;
  }

  /** Where a node's row starts. */
  static int wordOf(int tree, int node) {
    return node * ROW_WORDS + 2 * tree;
  }
}
