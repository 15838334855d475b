package org.blindhop.protocols.ot;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One party's half of 55 batches of silent transfers, made from 5 checked ones, as in Ferret (Yang,
 * Weng, Lan, Zhang and Wang 2020). It holds the seeds alone, and grows each batch when that is
 * wanted.
 *
 * <p>Four of the 5 are the code's secret. The last lets the receiver learn all leaves of each tree
 * but one, which it gets XOR the offset, and masks the check of those.
 */
abstract class Expansion {
  static final int BASE_BATCHES = LpnCode.SECRET_ROWS / Transfers.BATCH + 1;

  /** For each level of each tree, the sum of its left children XOR the row of a base transfer. */
  static final int BATCH_WORDS = LeafTrees.DEPTH * LeafTrees.ROW_WORDS;

  static final int MESSAGE_WORDS = LpnCode.BATCHES * BATCH_WORDS;
  static final int HELD_BYTES = 750_000;

  /** What all expansions of a session work in. */
  static final class Workspace {
    final LeafTrees trees = new LeafTrees();
    final PolynomialHash hash = new PolynomialHash();
    final Pads pads = new Pads();
  }

  final Workspace work;
  final long[] secret = new long[2 * LpnCode.SECRET_ROWS];

  /** The rows of the last base batch: those of the message, then those that mask the check. */
  final long[] treeRows = new long[Pads.WORDS];

  final LeafCheck check;
  private final byte[][] treeKeys = new byte[LpnCode.BATCHES][];

  Expansion(Workspace work, HashKeys keys) {
    this.work = work;
    this.check = new LeafCheck(work.hash);
    Arrays.setAll(treeKeys, batch -> keys.next());
  }

  /** Writes a batch's rows: the receiver's are the sender's, XOR the offset where it chose 1. */
  final void rowsOf(int batch, long[] rows) {
    regrow(batch, rows);
    LpnCode.encode(batch, secret, rows);
  }

  abstract void regrow(int batch, long[] nodes);

  final void grow(int batch, long[] nodes, IntConsumer afterLevel) {
    work.trees.grow(treeKeys[batch], nodes, afterLevel);
  }

  /** Takes the rows of a base batch from the workspace. */
  final void keepBase(int batch) {
    boolean last = batch == BASE_BATCHES - 1;
    System.arraycopy(
        work.pads.rows, 0, last ? treeRows : secret, last ? 0 : batch * Pads.WORDS, Pads.WORDS);
  }

  /** For a batch whose leaves are in the workspace. */
  final void addToCheck(int batch, long[] message, int[] noisyRows) {
    check.add(
        treeKeys[batch],
        Arrays.copyOfRange(message, batch * BATCH_WORDS, (batch + 1) * BATCH_WORDS),
        work.pads.rows,
        noisyRows);
  }

  final long[] maskRows() {
    return Arrays.copyOfRange(treeRows, MESSAGE_WORDS, MESSAGE_WORDS + 2 * LeafCheck.MASK_ROWS);
  }

  /**
   * Where the 16 rows for one level of a batch's trees start, in the message and in {@link
   * #treeRows}.
   */
  static int firstWordOf(int batch, int level) {
    return batch * BATCH_WORDS + level * LeafTrees.ROW_WORDS;
  }
}
