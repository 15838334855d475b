package org.blindhop.protocols.ot;

import org.blindhop.protocols.bits.Bits;

/**
 * Random transfers of 128-bit pads, in both directions and in whole batches.
 *
 * <p>The receiver calls {@link #choose} and sends the message that it writes; the sender passes
 * that to {@link #offer}. Batches must be offered in the order in which they were chosen.
 */
public interface TransferSource {
  /**
   * Both parties call this at once, with nothing in flight, before we choose in so many batches and
   * the peer in so many. It may take a few rounds.
   */
  void reserve(int ourBatches, int theirBatches);

  /** What the receiver sends for one batch. */
  int messageBytes();

  /**
   * Gets the pads that batch {@code batch} of {@code choices} selects; missing choices are zero.
   * Writes the {@code slot}-th {@link #messageBytes} of {@code message}.
   */
  void choose(Bits choices, int batch, byte[] message, int slot, Pads pads);

  /** Gets both pads of each transfer from the {@code slot}-th part of the receiver's message. */
  void offer(byte[] message, int slot, Pads zeroPads, Pads onePads);
}
