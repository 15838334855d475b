package org.blindhop.protocols.matching;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.Pads;
import org.blindhop.protocols.ot.TransferStream;
import org.blindhop.protocols.ot.Transfers;

/**
 * A random function for each bin. The answerer can evaluate it anywhere, and the asker at one code
 * that the answerer does not learn (Pinkas, Schneider and Zohner 2014).
 *
 * <p>A bin has a transfer for each bit of a code. The value is the hash of the item and of the XOR
 * of the pads that its code selects, so any other code needs a pad that the asker did not get.
 */
final class BinFunctions {
  static final int VALUE_WORDS = 4;

  /** Transfers are reserved for so many bins at a time, which bounds their memory. */
  static final int BINS_AT_ONCE = 1 << 14;

  private static final int BINS_PER_BATCH = Transfers.BATCH / Long.SIZE;
  private static final int PAD_WORDS = 2 * Long.SIZE;

  private final Session session;
  private final List<Item> items;
  private final Bins bins;
  private final MessageDigest digest = Sha256.plain();
  private final long[] zero = new long[2 * Transfers.BATCH];
  private final long[] one = new long[zero.length];

  /** The entries that we evaluate, as a linked list for each bin. */
  private final int[] firstEntry;

  private final int[] nextEntry;
  private final long[] values;

  /**
   * The asker has an entry for each bin, which is zero if that is empty; the answerer three an
   * item.
   */
  private BinFunctions(
      Session session,
      List<Item> items,
      Bins bins,
      int[] firstEntry,
      int[] nextEntry,
      int entries) {
    this.session = session;
    this.items = items;
    this.bins = bins;
    this.firstEntry = firstEntry;
    this.nextEntry = nextEntry;
    this.values = new long[VALUE_WORDS * entries];
  }

  /** For each bin, the value of the item in it. */
  static long[] ofAsker(
      Session session, List<Item> items, Bins bins, int[] itemInBin, IntConsumer binsDone) {
    return new BinFunctions(session, items, bins, itemInBin, new int[0], bins.count).run(binsDone);
  }

  /** For each of {@link Bins#binOfEntry}, its value. */
  static long[] ofAnswerer(Session session, List<Item> items, Bins bins, IntConsumer binsDone) {
    int[] first = new int[bins.count];
    int[] next = new int[bins.binOfEntry.length];
    Arrays.fill(first, Bins.EMPTY);
    for (int entry = 0; entry < next.length; entry++) {
      next[entry] = first[bins.binOfEntry[entry]];
      first[bins.binOfEntry[entry]] = entry;
    }
    return new BinFunctions(session, items, bins, first, next, next.length).run(binsDone);
  }

  private long[] run(IntConsumer binsDone) {
    boolean chooses = session.self() == Party.ASKER;
    for (int from = 0; from < bins.count; from += BINS_AT_ONCE) {
      int first = from;
      int size = Math.min(BINS_AT_ONCE, bins.count - from);
      long[] codes = new long[chooses ? size : 0];
      Arrays.setAll(
          codes, i -> firstEntry[first + i] == Bins.EMPTY ? 0 : bins.codes[firstEntry[first + i]]);
      session
          .transferStream()
          .run(
              Bits.wrap(codes, Long.SIZE * codes.length),
              chooses ? 0 : Long.SIZE * size,
              new TransferStream.Sink() {
                @Override
                public void chosen(int batch, Pads pads) {
                  pads.toWords(Transfers.BATCH, zero);
                  evaluateChosen(first + batch * BINS_PER_BATCH);
                }

                @Override
                public void offered(int batch, Pads zeroPads, Pads onePads) {
                  zeroPads.toWords(Transfers.BATCH, zero);
                  onePads.toWords(Transfers.BATCH, one);
                  evaluateOffered(first + batch * BINS_PER_BATCH);
                }
              });
      binsDone.accept(size);
    }
    return values;
  }

  private void evaluateChosen(int firstBin) {
    for (int bin = firstBin; bin < Math.min(bins.count, firstBin + BINS_PER_BATCH); bin++) {
      if (firstEntry[bin] != Bins.EMPTY) {
        evaluate(bin, firstEntry[bin], 0, (bin - firstBin) * PAD_WORDS);
      }
    }
  }

  private void evaluateOffered(int firstBin) {
    for (int bin = firstBin; bin < Math.min(bins.count, firstBin + BINS_PER_BATCH); bin++) {
      for (int entry = firstEntry[bin]; entry != Bins.EMPTY; entry = nextEntry[entry]) {
        evaluate(
            entry, entry / Bins.WAYS, bins.codes[entry / Bins.WAYS], (bin - firstBin) * PAD_WORDS);
      }
    }
  }

  private void evaluate(int entry, int item, long code, int firstPad) {
    long high = 0;
    long low = 0;
    for (int bit = 0, at = firstPad; bit < Long.SIZE; bit++, at += 2) {
      long set = -(code >>> bit & 1);
      high ^= zero[at] ^ (set & (zero[at] ^ one[at]));
      low ^= zero[at + 1] ^ (set & (zero[at + 1] ^ one[at + 1]));
    }
    byte[] hash =
        digest.digest(
            Words.bytes(new long[] {high, low, items.get(item).high(), items.get(item).low()}));
    Words.view(hash).get(values, VALUE_WORDS * entry, VALUE_WORDS);
  }
}
