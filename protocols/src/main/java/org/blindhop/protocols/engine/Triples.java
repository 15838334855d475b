package org.blindhop.protocols.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.SlicedTransfers;
import org.blindhop.protocols.ot.Transfers;

/**
 * Shared random triples {@code c = a AND b}, where one bit a serves {@code width} bits b. Each
 * takes one random transfer in each direction, whatever the width.
 */
final class Triples implements Stock {
  private static final int MAX_LOOKAHEAD_WORDS = 64 * Transfers.BATCH_WORDS;

  private final Session session;
  private final int width;
  // Row 0 is a, rows 1 to width are b, and the rest are c.
  private final Deque<long[][]> portions = new ArrayDeque<>();
  private int firstUnused;
  private long heldWords;
  private long usedInRun;
  private long usedInLastRun;

  Triples(Session session, int width) {
    this.session = session;
    this.width = width;
  }

  /** Removes {@code 64 * words} triples: a, then each plane of b, then each plane of c. */
  long[][] take(int words) {
    if (heldWords < words) {
      // Growing with use keeps both the surplus and the number of extra rounds small.
      make(Math.max(words - heldWords, Math.min(usedInRun, MAX_LOOKAHEAD_WORDS)));
    }
    long[][] taken = new long[1 + 2 * width][words];
    for (int filled = 0; filled < words; ) {
      long[][] portion = portions.getFirst();
      int count = Math.min(words - filled, portion[0].length - firstUnused);
      for (int row = 0; row < taken.length; row++) {
        System.arraycopy(portion[row], firstUnused, taken[row], filled, count);
      }
      filled += count;
      firstUnused += count;
      if (firstUnused == portion[0].length) {
        portions.removeFirst();
        firstUnused = 0;
      }
    }
    heldWords -= words;
    usedInRun += words;
    return taken;
  }

  private void make(long words) {
    int count = Transfers.batchesFor(words * Long.SIZE) * Transfers.BATCH;
    Bits a = session.random().bits(count);
    SlicedTransfers.Pads pads = session.slicedTransfers().run(a, count, width);
    long[][] portion = new long[1 + 2 * width][];
    portion[0] = a.words();
    for (int p = 0; p < width; p++) {
      Bits b = pads.difference().plane(p);
      portion[1 + p] = b.words();
      portion[1 + width + p] =
          a.and(b).xor(pads.chosen().plane(p)).xor(pads.zero().plane(p)).words();
    }
    portions.add(portion);
    heldWords += portion[0].length;
  }

  @Override
  public long heldBytes() {
    return bytes(heldWords + firstUnused);
  }

  @Override
  public long refillBytes() {
    return bytes(refillWords());
  }

  @Override
  public void refill() {
    make(refillWords());
  }

  @Override
  public void endRun() {
    usedInLastRun = usedInRun;
    usedInRun = 0;
  }

  private long refillWords() {
    long missing = Math.min(MAX_LOOKAHEAD_WORDS, Math.max(0, usedInLastRun - heldWords));
    return Words.ceilDiv(missing, Transfers.BATCH_WORDS) * Transfers.BATCH_WORDS;
  }

  private long bytes(long words) {
    return words * Long.BYTES * (1 + 2 * width);
  }
}
