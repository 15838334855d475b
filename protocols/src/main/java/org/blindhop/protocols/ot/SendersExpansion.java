package org.blindhop.protocols.ot;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;

/** The half of an {@link Expansion} that has both pads of each transfer. */
final class SendersExpansion extends Expansion {
  private final long[] seeds = new long[LpnCode.BATCHES * LeafTrees.ROW_WORDS];
  private final Bits offset;

  SendersExpansion(Workspace work, HashKeys keys, RandomBits random, Bits offset) {
    super(work, keys);
    this.offset = offset;
    random.fill(seeds, seeds.length);
  }

  /**
   * Answers the receiver's base transfers, once they have passed their check, with the trees' sums.
   */
  long[] plant(Transfers base, byte[] columns) {
    for (int batch = 0; batch < BASE_BATCHES; batch++) {
      base.readColumns(columns, batch, work.pads);
      keepBase(batch);
    }
    long[] message = Arrays.copyOf(treeRows, MESSAGE_WORDS);
    for (int batch = 0; batch < LpnCode.BATCHES; batch++) {
      int current = batch;
      grow(batch, firstLevel(batch, work.pads.rows), level -> addSums(current, level, message));
      addToCheck(batch, message, new int[0]);
    }
    return message;
  }

  private void addSums(int batch, int level, long[] message) {
    long[] sums = LeafTrees.leftSums(work.pads.rows, level);
    for (int word = 0; word < sums.length; word++) {
      message[firstWordOf(batch, level) + word] ^= sums[word];
    }
  }

  private long[] firstLevel(int batch, long[] nodes) {
    for (int word = 0; word < LeafTrees.ROW_WORDS; word++) {
      nodes[word] = seeds[batch * LeafTrees.ROW_WORDS + word];
      nodes[LeafTrees.ROW_WORDS + word] = nodes[word] ^ offset.words()[word % 2];
    }
    return nodes;
  }

  long[] prove(long[] maskedNoise) {
    return check.digest(maskRows(), LeafCheck.offsetTimes(offset, maskedNoise));
  }

  @Override
  void regrow(int batch, long[] nodes) {
    grow(batch, firstLevel(batch, nodes), level -> {});
  }
}
