package org.blindhop.protocols.engine;

import java.util.List;
import java.util.function.IntPredicate;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;

/**
 * Any functions of six shared bits, in one round. That takes five times the transfers of an AND,
 * and is for short vectors, where a round costs more than gates do.
 *
 * <p>The correlation is six shared random bits r, and 64 shared bits of which only the r-th is set.
 * The parties open x XOR r and move the set bit by that, which leaves it at x. A function is then
 * the XOR of the places where it is true.
 */
final class Lookups {
  static final int INPUTS = 6;

  private static final int PLACES = 1 << INPUTS;

  private final Session session;
  private final WordStock stock;

  Lookups(Session session) {
    this.session = session;
    this.stock =
        session.stocks().add(new WordStock(INPUTS + PLACES, session.version(), this::make));
  }

  /** The truth table of a function of a six-bit number. */
  static long table(IntPredicate function) {
    return Bits.of(PLACES, function).words()[0];
  }

  /** One plane for each table, of the six-bit numbers in {@code x}. */
  Planes apply(Planes x, long... tables) {
    int words = Words.forBits(x.length());
    if (words == 0) {
      return Planes.zeros(tables.length, 0);
    }
    long[][] rows = stock.take(words);
    long[] opened = Gates.openMasked(session.link(), x, rows);
    long[][] results = new long[tables.length][words];
    long[] places = new long[PLACES];
    for (int w = 0; w < words; w++) {
      for (int place = 0; place < PLACES; place++) {
        places[place] = rows[INPUTS + place][w];
      }
      for (int input = 0; input < INPUTS; input++) {
        flip(places, 1 << input, opened[input * words + w]);
      }
      for (int t = 0; t < tables.length; t++) {
        results[t][w] = sum(places, tables[t]);
      }
    }
    return Planes.wrap(results, x.length());
  }

  /** In the lanes of {@code where}, moves what is at each place to that place XOR {@code bit}. */
  private static void flip(long[] places, int bit, long where) {
    for (int low = 0; low < PLACES; low = (low + bit + 1) & ~bit) {
      long moved = (places[low] ^ places[low | bit]) & where;
      places[low] ^= moved;
      places[low | bit] ^= moved;
    }
  }

  private static long sum(long[] places, long table) {
    long sum = 0;
    for (long left = table; left != 0; left &= left - 1) {
      sum ^= places[Long.numberOfTrailingZeros(left)];
    }
    return sum;
  }

  private Planes make(int count) {
    Gates gates = session.gates();
    Planes mask = Planes.build(INPUTS, input -> session.random().bits(count));
    Planes places = Planes.of(gates.not(mask.plane(0)), mask.plane(0));
    for (int input = 1; input < INPUTS; input++) {
      Planes upper = gates.andEachUnstocked(mask.plane(input), places);
      places = Planes.ofLanes(List.of(places.xor(upper), upper));
    }
    Planes oneHot = places;
    return Planes.build(
        INPUTS + PLACES, row -> row < INPUTS ? mask.plane(row) : oneHot.plane(row - INPUTS));
  }
}
