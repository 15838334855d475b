package org.blindhop.protocols.ot;

import java.security.SecureRandom;
import java.util.Arrays;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;

/**
 * Turns base transfers into trees of 16 seeds, of which one party knows all and the other all but
 * one. Which one is missing is four bits of the other's secret offset.
 */
final class SeedTrees {
  /** Each extended transfer costs 128 / DEPTH bits on the wire and 2^DEPTH / DEPTH AES blocks. */
  static final int DEPTH = 4;

  static final int LEAVES = 1 << DEPTH;
  static final int COUNT = BaseOt.COUNT / DEPTH;
  static final int MESSAGE_BYTES = BaseOt.COUNT * 2 * Aes.BLOCK_BYTES;

  private SeedTrees() {}

  /**
   * Grows whole trees. For each level it writes into {@code message} the XOR of all left children
   * and of all right ones, each under one key of a base transfer.
   */
  static byte[][][] grow(BaseOt base, SecureRandom random, byte[] message) {
    byte[][][] trees = new byte[COUNT][][];
    for (int tree = 0; tree < COUNT; tree++) {
      byte[][] nodes = new byte[1][Aes.BLOCK_BYTES];
      random.nextBytes(nodes[0]);
      for (int level = 0; level < DEPTH; level++) {
        nodes = children(nodes);
        int transfer = tree * DEPTH + level;
        for (int side = 0; side < 2; side++) {
          byte[] sum = sideSum(nodes, side, base.offered(transfer, side));
          System.arraycopy(sum, 0, message, (2 * transfer + side) * Aes.BLOCK_BYTES, sum.length);
        }
      }
      trees[tree] = nodes;
    }
    return trees;
  }

  /**
   * Rebuilds the peer's trees, given base transfers that chose the side away from {@code offset}.
   * Seed y of a result is the peer's seed y XOR the missing index, so seed 0 is the unknown one.
   */
  static byte[][][] rebuild(BaseOt base, Bits offset, byte[] message) {
    byte[][][] trees = new byte[COUNT][LEAVES][];
    for (int tree = 0; tree < COUNT; tree++) {
      byte[][] nodes = new byte[1][Aes.BLOCK_BYTES];
      int missing = 0;
      for (int level = 0; level < DEPTH; level++) {
        nodes = children(nodes);
        int transfer = tree * DEPTH + level;
        int knownSide = offset.get(transfer) ? 0 : 1;
        int from = (2 * transfer + knownSide) * Aes.BLOCK_BYTES;
        // The sibling holds a wrong value so far; it cancels itself out of this sum.
        byte[] sibling = nodes[missing | knownSide << level];
        byte[] correction = sideSum(nodes, knownSide, base.chosen(transfer));
        xorInto(correction, Arrays.copyOfRange(message, from, from + Aes.BLOCK_BYTES));
        xorInto(sibling, correction);
        missing |= (1 - knownSide) << level;
      }
      for (int y = 0; y < LEAVES; y++) {
        trees[tree][y] = nodes[y ^ missing];
      }
    }
    return trees;
  }

  /** All left children, then all right ones. */
  private static byte[][] children(byte[][] parents) {
    byte[][] children = new byte[2 * parents.length][];
    for (int i = 0; i < parents.length; i++) {
      byte[] both = Sha256.labelled("seed tree").digest(parents[i]);
      children[i] = Arrays.copyOfRange(both, 0, Aes.BLOCK_BYTES);
      children[parents.length + i] = Arrays.copyOfRange(both, Aes.BLOCK_BYTES, both.length);
    }
    return children;
  }

  private static byte[] sideSum(byte[][] nodes, int side, byte[] key) {
    byte[] sum = key.clone();
    int half = nodes.length / 2;
    for (int i = 0; i < half; i++) {
      xorInto(sum, nodes[side * half + i]);
    }
    return sum;
  }

  static void xorInto(byte[] target, byte[] other) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= other[i];
    }
  }
}
