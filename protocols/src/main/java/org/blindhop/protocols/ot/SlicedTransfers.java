package org.blindhop.protocols.ot;

import org.blindhop.protocols.Link;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;

/** Random transfers whose pads come out as planes, run in both directions at once. */
public final class SlicedTransfers {
  public static final int MAX_WIDTH = 128;

  private static final int BATCHES_PER_MESSAGE = 16;
  private static final int MESSAGES_AHEAD = 8;

  /**
   * At the chooser, {@code chosen = zero XOR choices AND difference}, where {@code zero} and {@code
   * difference} are the other party's.
   */
  public record Sliced(Planes chosen, Planes zero, Planes difference) {}

  private final Link link;
  private final Transfers transfers;
  private final Transposer transposer = new Transposer(Transfers.BATCH_WORDS);
  private final Pads pads = new Pads();
  private final Pads otherPads = new Pads();
  private final long[] rows = new long[2 * Transfers.BATCH];

  public SlicedTransfers(Link link, Transfers transfers) {
    this.link = link;
    this.transfers = transfers;
  }

  /** Chooses with our bits, and offers to the peer's {@code theirCount}. */
  public Sliced run(Bits choices, int theirCount, int width) {
    long[][] chosen = new long[width][choices.words().length];
    long[][] zero = new long[width][Words.forBits(theirCount)];
    long[][] one = new long[width][Words.forBits(theirCount)];
    int messages =
        (int)
            Words.ceilDiv(
                Transfers.batchesFor(Math.max(choices.length(), theirCount)), BATCHES_PER_MESSAGE);
    link.countRound();
    for (int step = 0; step < messages + MESSAGES_AHEAD; step++) {
      choose(choices, step, chosen);
      if (step >= MESSAGES_AHEAD) {
        offer(theirCount, step - MESSAGES_AHEAD, zero, one);
      }
    }
    Planes zeroPlanes = Planes.wrap(zero, theirCount);
    return new Sliced(
        Planes.wrap(chosen, choices.length()),
        zeroPlanes,
        zeroPlanes.xor(Planes.wrap(one, theirCount)));
  }

  private void choose(Bits choices, int step, long[][] chosen) {
    int batches = batchesIn(step, choices.length());
    if (batches <= 0) {
      return;
    }
    byte[] message = new byte[batches * transfers.messageBytes()];
    for (int slot = 0; slot < batches; slot++) {
      int batch = step * BATCHES_PER_MESSAGE + slot;
      transfers.choose(choices, batch, message, slot, pads);
      slice(pads, batch, choices.length(), chosen);
    }
    link.send(message);
  }

  private void offer(int count, int step, long[][] zero, long[][] one) {
    int batches = batchesIn(step, count);
    if (batches <= 0) {
      return;
    }
    byte[] message = link.receive(batches * transfers.messageBytes());
    for (int slot = 0; slot < batches; slot++) {
      int batch = step * BATCHES_PER_MESSAGE + slot;
      transfers.offer(message, slot, pads, otherPads);
      slice(pads, batch, count, zero);
      slice(otherPads, batch, count, one);
    }
  }

  private static int batchesIn(int step, int count) {
    return Math.min(BATCHES_PER_MESSAGE, Transfers.batchesFor(count) - step * BATCHES_PER_MESSAGE);
  }

  private void slice(Pads from, int batch, int count, long[][] planes) {
    int size = Math.min(Transfers.BATCH, count - batch * Transfers.BATCH);
    if (planes.length == 1) {
      from.lowestBits(Words.forBits(size), planes[0], batch * Transfers.BATCH_WORDS);
    } else {
      from.toWords(size, rows);
      transposer.rowsToPlanes(rows, size, planes, batch * Transfers.BATCH_WORDS);
    }
  }
}
