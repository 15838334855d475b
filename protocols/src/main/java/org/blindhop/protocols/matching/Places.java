package org.blindhop.protocols.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.OrOfFours;
import org.blindhop.protocols.engine.Session;

/**
 * A secret place for each item of two lists: the same for a pair that is equal, and else different.
 * Each party learns the places of its own items, which to it are a uniform draw, so neither learns
 * what matched or how much.
 *
 * <p>The answerer shuffles all places, and deals one to each of its items and a spare to each bin.
 * From a table the asker reads, for the item in each bin, a tag and a masked place. They are right
 * if the answerer has that item, and noise if not (Pinkas, Schneider, Tkachenko and Yanai 2019).
 * The tags are compared on shares, and that picks the place or the spare.
 */
public final class Places {
  /** Takes how many steps were just done, and how many there are in all. */
  public interface Watcher {
    void advance(long steps, long total);
  }

  private static final int PLACE_BITS = Integer.SIZE;
  private static final long PLACE_MASK = (1L << PLACE_BITS) - 1;

  private final Both<Integer> counts;
  private final int[] ours;

  private Places(Both<Integer> counts, int[] ours) {
    this.counts = counts;
    this.ours = ours;
  }

  /** Both parties run this at once. Neither's list may have an item twice. */
  public static Places match(Session session, List<Item> items, int theirCount, Watcher watcher) {
    Both<Integer> counts = Both.seenBy(session.self(), items.size(), theirCount);
    Bins bins = new Bins(items, counts.asker(), session.commonWords(2));
    IntConsumer binsDone = done -> watcher.advance(done, 2L * bins.count);
    return new Places(
        counts,
        session.self() == Party.ASKER
            ? ofAsker(session, items, bins, counts, binsDone)
            : ofAnswerer(session, items, bins, counts, binsDone));
  }

  private static int[] ofAsker(
      Session session, List<Item> items, Bins bins, Both<Integer> counts, IntConsumer binsDone) {
    int[] itemInBin = bins.oneEach();
    long[] values = BinFunctions.ofAsker(session, items, bins, itemInBin, binsDone);
    session.link().countRound();
    long[] table =
        session.link().receiveWords(2 * BandTable.cellsFor(Bins.WAYS * counts.answerer()));
    long[] read = new long[2 * bins.count];
    for (int bin = 0, at = 0; bin < bins.count; bin++, at += BinFunctions.VALUE_WORDS) {
      long[] cell = BandTable.read(table, values[at], values[at + 1], values[at + 2]);
      read[2 * bin] = cell[0] ^ values[at + 3];
      read[2 * bin + 1] = cell[1] ^ values[at];
    }
    long[] byBin = choose(session, read, new int[bins.count], binsDone).orElseThrow();
    int[] places = new int[items.size()];
    BitSet taken = new BitSet();
    for (int bin = 0; bin < bins.count; bin++) {
      if (itemInBin[bin] != Bins.EMPTY) {
        if (byBin[bin] >= sizeFor(counts) || taken.get((int) byBin[bin])) {
          throw new AbortException("The peer dealt a place that cannot be.");
        }
        places[itemInBin[bin]] = (int) byBin[bin];
        taken.set((int) byBin[bin]);
      }
    }
    return places;
  }

  private static int[] ofAnswerer(
      Session session, List<Item> items, Bins bins, Both<Integer> counts, IntConsumer binsDone) {
    long[] values = BinFunctions.ofAnswerer(session, items, bins, binsDone);
    int[] deck = session.random().permutation(sizeFor(counts));
    // For each bin a tag, and a mask for places.
    long[] secrets = new long[2 * bins.count];
    session.random().fill(secrets, secrets.length);
    long[] filler = new long[bins.binOfEntry.length];
    session.random().fill(filler, filler.length);
    BandTable table = new BandTable(bins.binOfEntry.length);
    for (int entry = 0, at = 0;
        entry < bins.binOfEntry.length;
        entry++, at += BinFunctions.VALUE_WORDS) {
      int bin = bins.binOfEntry[entry];
      long place = (deck[entry / Bins.WAYS] ^ secrets[2 * bin + 1] ^ values[at]) & PLACE_MASK;
      table.put(
          values[at],
          values[at + 1],
          values[at + 2],
          secrets[2 * bin] ^ values[at + 3],
          place | (filler[entry] & ~PLACE_MASK));
    }
    session.link().countRound();
    session.link().sendWords(table.solve(session.random()));
    choose(session, secrets, Arrays.copyOfRange(deck, items.size(), deck.length), binsDone);
    return Arrays.copyOf(deck, items.size());
  }

  /**
   * Opens to the asker, for each bin, its place if its tag is zero and else its spare.
   *
   * @param rows shares of each bin's tag and place
   */
  private static Optional<long[]> choose(
      Session session, long[] rows, int[] spares, IntConsumer binsDone) {
    List<Planes> chosen = new ArrayList<>();
    for (int from = 0; from < spares.length; from += BinFunctions.BINS_AT_ONCE) {
      int first = from;
      int size = Math.min(BinFunctions.BINS_AT_ONCE, spares.length - from);
      Planes both =
          Transposer.planesOf(
              Arrays.copyOfRange(rows, 2 * from, 2 * (from + size)), size, Long.SIZE + PLACE_BITS);
      Bits differs = both.planes(0, Long.SIZE).flatten();
      for (Party chooser = Party.ASKER; differs.length() > size; chooser = chooser.other()) {
        differs =
            session
                .orOfFours()
                .apply(Planes.unflatten(differs, OrOfFours.INPUTS), chooser, false)
                .plane(0);
      }
      chosen.add(
          session
              .gates()
              .chooseOnce(
                  differs,
                  Planes.ofValues(PLACE_BITS, size, i -> spares[first + i]),
                  both.planes(Long.SIZE, both.width())));
      binsDone.accept(size);
    }
    return session.opener().toAsker(Disclosure.PLACES, Planes.concat(chosen)).map(Planes::values);
  }

  private static int sizeFor(Both<Integer> counts) {
    return counts.answerer() + Bins.countFor(counts.asker());
  }

  /** The lengths of the two lists. */
  public Both<Integer> counts() {
    return counts;
  }

  /** The number of places. */
  public int size() {
    return sizeFor(counts);
  }

  /** The place of each of our items. The array must not be changed. */
  public int[] ours() {
    return ours;
  }
}
