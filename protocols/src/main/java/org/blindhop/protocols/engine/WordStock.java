package org.blindhop.protocols.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntFunction;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.Transfers;

/** A stock of correlations that each consist of a few shared bits, handed out 64 at a time. */
final class WordStock implements Stock {
  private static final int MAX_LOOKAHEAD_BITS = 1 << 22;

  private final int rows;
  private final boolean forecasts;
  private final int maxLookaheadWords;
  private final IntFunction<Planes> maker;
  private final Deque<Planes> portions = new ArrayDeque<>();
  private int firstUnused;
  private long heldWords;
  private long usedInRun;
  private long usedInLastRun;

  /**
   * {@code maker} makes a number of correlations with the peer, each a bit in each of so many
   * planes.
   */
  WordStock(int rows, WireVersion version, IntFunction<Planes> maker) {
    this.forecasts = version != WireVersion.V2;
    this.rows = rows;
    this.maxLookaheadWords = (forecasts ? 4 : 1) * MAX_LOOKAHEAD_BITS / Long.SIZE / rows;
    this.maker = maker;
  }

  /**
   * Removes {@code 64 * words} correlations, and returns the words of each plane, to keep or spoil.
   */
  long[][] take(int words) {
    if (heldWords < words) {
      // A run is most likely like the last. Past that, growing with use keeps both the surplus and
      // the number of extra rounds small.
      long expected =
          forecasts && usedInLastRun > usedInRun
              ? usedInLastRun - usedInRun - heldWords
              : usedInRun;
      make(Math.max(words - heldWords, Math.min(expected, maxLookaheadWords)));
    }
    long[][] taken = new long[rows][words];
    for (int filled = 0; filled < words; ) {
      Planes portion = portions.getFirst();
      int count = Math.min(words - filled, portion.length() / Long.SIZE - firstUnused);
      for (int row = 0; row < rows; row++) {
        System.arraycopy(portion.plane(row).words(), firstUnused, taken[row], filled, count);
      }
      filled += count;
      firstUnused += count;
      if (firstUnused == portion.length() / Long.SIZE) {
        portions.removeFirst();
        firstUnused = 0;
      }
    }
    heldWords -= words;
    usedInRun += words;
    return taken;
  }

  private void make(long words) {
    portions.add(maker.apply(Math.toIntExact(wholeBatches(words) * Long.SIZE)));
    heldWords += wholeBatches(words);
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
    return wholeBatches(Math.min(maxLookaheadWords, Math.max(0, usedInLastRun - heldWords)));
  }

  private static long wholeBatches(long words) {
    return Words.ceilDiv(words, Transfers.BATCH_WORDS) * Transfers.BATCH_WORDS;
  }

  private long bytes(long words) {
    return words * Long.BYTES * rows;
  }
}
