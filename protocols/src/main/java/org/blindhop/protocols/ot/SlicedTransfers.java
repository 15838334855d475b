package org.blindhop.protocols.ot;

import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;

/** Random transfers whose pads come out as planes, run in both directions at once. */
public final class SlicedTransfers {
  public static final int MAX_WIDTH = 128;

  /**
   * At the chooser, {@code chosen = zero XOR choices AND difference}, where {@code zero} and {@code
   * difference} are the other party's.
   */
  public record Sliced(Planes chosen, Planes zero, Planes difference) {}

  private final TransferStream stream;
  private final Transposer transposer = new Transposer(Transfers.BATCH_WORDS);

  public SlicedTransfers(TransferStream stream) {
    this.stream = stream;
  }

  /** Chooses with our bits, and offers to the peer's {@code theirCount}. */
  public Sliced run(Bits choices, int theirCount, int width) {
    long[][] chosen = new long[width][choices.words().length];
    long[][] zero = new long[width][Words.forBits(theirCount)];
    long[][] one = new long[width][Words.forBits(theirCount)];
    stream.run(
        choices,
        theirCount,
        new TransferStream.Sink() {
          @Override
          public void chosen(int batch, Pads pads) {
            slice(pads, batch, choices.length(), chosen);
          }

          @Override
          public void offered(int batch, Pads zeroPads, Pads onePads) {
            slice(zeroPads, batch, theirCount, zero);
            slice(onePads, batch, theirCount, one);
          }
        });
    Planes zeroPlanes = Planes.wrap(zero, theirCount);
    return new Sliced(
        Planes.wrap(chosen, choices.length()),
        zeroPlanes,
        zeroPlanes.xor(Planes.wrap(one, theirCount)));
  }

  private void slice(Pads from, int batch, int count, long[][] planes) {
    int size = Math.min(Transfers.BATCH, count - batch * Transfers.BATCH);
    if (planes.length == 1) {
      from.lowestBits(Words.forBits(size), planes[0], batch * Transfers.BATCH_WORDS);
    } else {
      transposer.rowsToPlanes(from.hashed, size, planes, batch * Transfers.BATCH_WORDS);
    }
  }
}
