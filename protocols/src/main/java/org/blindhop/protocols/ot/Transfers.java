package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * An endless supply of random transfers of 128-bit pads, in both directions and in whole batches.
 *
 * <p>The receiver calls {@link #choose} and sends the message that it writes; the sender passes
 * that to {@link #offer}. Batches must be offered in the order in which they were chosen.
 */
public final class Transfers {
  /** Sized so that a batch's columns, rows and pads stay in a core's own cache. */
  public static final int BATCH = 8192;

  public static final int BATCH_WORDS = BATCH / Long.SIZE;
  public static final int MESSAGE_BYTES = SeedTrees.COUNT * BATCH / Byte.SIZE;

  private final Bits offset;
  private final Columns choosing;
  private final Columns offering;
  private final HashKeys choosingKeys;
  private final HashKeys offeringKeys;
  private final Aes permutation = Aes.chainedPermutation(new byte[Aes.BLOCK_BYTES]);
  private final long[] scratch = new long[BATCH_WORDS];

  /** Runs the base transfers with the peer, who must do the same. */
  public Transfers(Link link, SecureRandom random) {
    offset = new RandomBits(random).bits(BaseOt.COUNT);
    BaseOt base = new BaseOt(link, random, offset.not());
    byte[] ours = new byte[SeedTrees.MESSAGE_BYTES];
    choosing = new Columns(SeedTrees.grow(base, random, ours));
    byte[] theirs = link.exchange(ours, ours.length);
    offering = new Columns(SeedTrees.rebuild(base, offset, theirs));
    choosingKeys = new HashKeys(ours);
    offeringKeys = new HashKeys(theirs);
  }

  public static int batchesFor(long transfers) {
    return (int) Words.ceilDiv(transfers, BATCH);
  }

  /**
   * Gets the pads that batch {@code batch} of {@code choices} selects; missing choices are zero.
   * Writes the {@code slot}-th {@link #MESSAGE_BYTES} of {@code message}.
   */
  public void choose(Bits choices, int batch, byte[] message, int slot, Pads pads) {
    int first = batch * BATCH_WORDS;
    Arrays.fill(scratch, 0);
    System.arraycopy(
        choices.words(), first, scratch, 0, Math.min(BATCH_WORDS, choices.words().length - first));
    LongBuffer out = Words.view(message).position(slot * (MESSAGE_BYTES / Long.BYTES));
    choosing.startBatch();
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      long[] sum = choosing.expand(tree, 0);
      xorMasked(sum, scratch, -1L);
      out.put(sum);
    }
    choosing.toRows(pads);
    pads.hash(permutation, choosingKeys.next());
  }

  /** Gets both pads of each transfer from the {@code slot}-th part of the receiver's message. */
  public void offer(byte[] message, int slot, Pads zeroPads, Pads onePads) {
    LongBuffer in = Words.view(message).position(slot * (MESSAGE_BYTES / Long.BYTES));
    long[] secret = offset.words();
    offering.startBatch();
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      offering.expand(tree, 1);
      in.get(scratch);
      for (int bit = 0; bit < SeedTrees.DEPTH; bit++) {
        int column = tree * SeedTrees.DEPTH + bit;
        xorMasked(offering.column(tree, bit), scratch, -(secret[column >>> 6] >>> column & 1));
      }
    }
    offering.toRows(zeroPads);
    onePads.offsetFrom(zeroPads, secret[0], secret[1]);
    byte[] key = offeringKeys.next();
    zeroPads.hash(permutation, key);
    onePads.hash(permutation, key);
  }

  private static void xorMasked(long[] target, long[] other, long mask) {
    for (int w = 0; w < target.length; w++) {
      target[w] ^= other[w] & mask;
    }
  }
}
