package org.blindhop.protocols.ot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * The half of an {@link Expansion} that has a random choice, and its pad, of each transfer.
 *
 * <p>It lacks one node on each level of a tree, and keeps that node XOR the offset in its place.
 * Each of its levels then XORs to zero, so both sides have one sum: the one that its base transfer
 * gives it.
 */
final class ReceiversExpansion extends Expansion {
  private final Bits secretChoices;
  private final Bits maskChoices;

  /** The leaf of each tree that we lack. Each base choice gets us the side away from it. */
  private final int[][] missing = new int[LpnCode.BATCHES][LeafTrees.TREES];

  private long[] choices = new long[0];

  /** Writes the base transfers' message into {@code columns}. */
  ReceiversExpansion(
      Workspace work, HashKeys keys, RandomBits random, Transfers base, byte[] columns) {
    super(work, keys);
    Bits drawn = random.bits(BASE_BATCHES * Transfers.BATCH);
    for (int batch = 0; batch < BASE_BATCHES; batch++) {
      base.writeColumns(drawn, batch, columns, batch, work.pads);
      base.prove(columns, batch, work.pads);
      keepBase(batch);
    }
    secretChoices = drawn.slice(0, LpnCode.SECRET_ROWS);
    int row = LpnCode.SECRET_ROWS;
    for (int[] paths : missing) {
      for (int place = 0; place < LeafTrees.DEPTH * LeafTrees.TREES; place++) {
        paths[place % LeafTrees.TREES] |= (drawn.get(row++) ? 0 : 1) << (place / LeafTrees.TREES);
      }
    }
    maskChoices = drawn.slice(row, row + LeafCheck.MASK_ROWS);
  }

  /** For up to 32 together, since the code takes them all in one pass. */
  static void workOutChoices(List<ReceiversExpansion> expansions) {
    int[] secrets = new int[LpnCode.SECRET_ROWS];
    for (int index = 0; index < expansions.size(); index++) {
      spread(expansions.get(index).secretChoices.words(), index, secrets);
    }
    long[][] encoded = LpnCode.encodeBits(secrets, expansions.size());
    IntStream.range(0, encoded.length)
        .forEach(index -> expansions.get(index).choices = encoded[index]);
  }

  private static void spread(long[] words, int bit, int[] secrets) {
    for (int row = 0; row < secrets.length; row++) {
      secrets[row] |= (int) (words[row >>> 6] >>> row & 1) << bit;
    }
  }

  /** Takes the trees' sums, and returns what the sender needs to prove them right. */
  long[] learn(long[] message) {
    Words.xorInto(treeRows, message, MESSAGE_WORDS);
    for (int batch = 0; batch < LpnCode.BATCHES; batch++) {
      int current = batch;
      grow(batch, unknown(work.pads.rows), level -> learnLevel(current, level));
      addToCheck(batch, message, noisyRows(batch));
    }
    return check.maskedNoise(maskChoices);
  }

  /** Turns each sum in {@link #treeRows} into what both children of the missing node are off by. */
  private void learnLevel(int batch, int level) {
    long[] sums = LeafTrees.leftSums(work.pads.rows, level);
    for (int word = 0; word < sums.length; word++) {
      treeRows[firstWordOf(batch, level) + word] ^= sums[word];
    }
    repair(batch, level, work.pads.rows);
  }

  private void repair(int batch, int level, long[] nodes) {
    for (int word = 0; word < LeafTrees.ROW_WORDS; word++) {
      int left =
          LeafTrees.wordOf(word / 2, missing[batch][word / 2] & ((1 << level) - 1)) + word % 2;
      long error = treeRows[firstWordOf(batch, level) + word];
      nodes[left] ^= error;
      nodes[left + (LeafTrees.ROW_WORDS << level)] ^= error;
    }
  }

  private static long[] unknown(long[] nodes) {
    Arrays.fill(nodes, 0, 2 * LeafTrees.ROW_WORDS, 0);
    return nodes;
  }

  void verify(long[] digest) {
    if (!Arrays.equals(digest, check.digest(maskRows(), new long[2]))) {
      throw new CheckFailedException("silent transfers");
    }
  }

  private int[] noisyRows(int batch) {
    int[] rows = new int[LeafTrees.TREES];
    Arrays.setAll(rows, tree -> LeafTrees.wordOf(tree, missing[batch][tree]) / 2);
    return rows;
  }

  long[] choicesOf(int batch) {
    long[] bits =
        Arrays.copyOfRange(
            choices, batch * Transfers.BATCH_WORDS, (batch + 1) * Transfers.BATCH_WORDS);
    for (int row : noisyRows(batch)) {
      bits[row >>> 6] ^= 1L << row;
    }
    return bits;
  }

  @Override
  void regrow(int batch, long[] nodes) {
    grow(batch, unknown(nodes), level -> repair(batch, level, nodes));
  }
}
