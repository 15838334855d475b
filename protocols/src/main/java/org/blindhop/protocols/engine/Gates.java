package org.blindhop.protocols.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.SlicedTransfers;
import org.jspecify.annotations.Nullable;

/**
 * Logic on XOR shares. XOR needs no gate: each party applies it to its own share. Every AND takes
 * one round, however long its vectors are.
 */
public final class Gates {

  private static final long ANY = Lookups.table(bits -> bits != 0);

  private final Session session;
  private final Lookups lookups;
  private final @Nullable WordStock[] triplesByWidth = new WordStock[SlicedTransfers.MAX_WIDTH + 1];
  private final boolean addsConstants;

  Gates(Session session, Lookups lookups) {
    this.lookups = lookups;
    this.session = session;
    this.addsConstants = session.self() == Party.ASKER;
  }

  /** Our share of a value that both parties know. */
  public Planes constant(Planes value) {
    return addsConstants ? value : Planes.zeros(value.width(), value.length());
  }

  public Planes constant(long value, int width, int length) {
    return Planes.filled(addsConstants ? value : 0, width, length);
  }

  public Bits not(Bits x) {
    return addsConstants ? x.not() : x;
  }

  public Planes not(Planes x) {
    return x.map(this::not);
  }

  public Bits and(Bits x, Bits y) {
    return andEach(x, Planes.of(y)).plane(0);
  }

  public Planes and(Planes x, Planes y) {
    return Planes.unflatten(and(x.flatten(), y.flatten()), x.width());
  }

  public Bits or(Bits x, Bits y) {
    return x.xor(y).xor(and(x, y));
  }

  public Planes or(Planes x, Planes y) {
    return x.xor(y).xor(and(x, y));
  }

  /** {@code condition ? ifSet : ifClear}, number by number. */
  public Planes choose(Bits condition, Planes ifSet, Planes ifClear) {
    return ifClear.xor(andEach(condition, ifSet.xor(ifClear)));
  }

  /** Like {@link #choose}, for work that seldom comes again, so that no stock is kept for it. */
  public Planes chooseOnce(Bits condition, Planes ifSet, Planes ifClear) {
    return ifClear.xor(andEachUnstocked(condition, ifSet.xor(ifClear)));
  }

  /** Sets every bit of the numbers whose {@code x} is set. */
  public Planes orEach(Bits x, Planes y) {
    return y.xor(andEach(x, not(y)));
  }

  /** ANDs {@code x} with each of up to 128 planes, for the transfers of one. */
  public Planes andEach(Bits x, Planes y) {
    if (x.length() == 0) {
      return y;
    }
    WordStock stock = triplesByWidth[y.width()];
    if (stock == null) {
      stock = newTripleStock(y.width());
    }
    return multiply(x, y, stock.take(x.words().length));
  }

  /** For making other stocks, which must not drain those that are being filled. */
  Planes andEachUnstocked(Bits x, Planes y) {
    Planes triples = makeTriples(x.length(), y.width());
    return multiply(
        x,
        y,
        IntStream.range(0, triples.width())
            .mapToObj(row -> triples.plane(row).words())
            .toArray(long[][]::new));
  }

  private WordStock newTripleStock(int width) {
    triplesByWidth[width] =
        session
            .stocks()
            .add(
                new WordStock(
                    1 + 2 * width, session.version(), count -> makeTriples(count, width)));
    return triplesByWidth[width];
  }

  /**
   * Shared random planes b, then a, then {@code a AND b}. Each triple takes a transfer in each
   * direction.
   */
  private Planes makeTriples(int count, int width) {
    Bits a = session.random().bits(count);
    SlicedTransfers.Sliced pads = session.slicedTransfers().run(a, count, width);
    Planes b = pads.difference();
    Planes product = b.map(a::and).xor(pads.chosen()).xor(pads.zero());
    return Planes.build(
        1 + 2 * width,
        row -> row < width ? b.plane(row) : row == width ? a : product.plane(row - width - 1));
  }

  /** Beaver's multiplication. It spoils the triples. */
  private Planes multiply(Bits x, Planes y, long[][] triples) {
    int width = y.width();
    long[] opened = openMasked(session.link(), y.withTop(x), triples);
    long[] a = triples[width];

    long[][] products = Arrays.copyOfRange(triples, width + 1, triples.length);
    for (int p = 0; p < width; p++) {
      addProduct(opened, p * a.length, width * a.length, a, triples[p], products[p]);
    }
    return Planes.wrap(products, x.length());
  }

  // Loops stand apart from the calls that reach the wire, which the JIT would otherwise compile
  // into them at great cost.
  private void addProduct(
      long[] opened, int yFirst, int xFirst, long[] a, long[] b, long[] product) {
    long constantTerm = addsConstants ? -1L : 0L;
    for (int w = 0; w < a.length; w++) {
      long d = opened[xFirst + w];
      long e = opened[yFirst + w];
      product[w] ^= (d & b[w]) ^ (e & a[w]) ^ (d & e & constantTerm);
    }
  }

  /** The words of each plane XOR its single-use mask, which tell neither party anything. */
  static long[] openMasked(Link link, Planes x, long[][] masks) {
    int words = masks[0].length;
    long[] masked = new long[x.width() * words];
    for (int p = 0; p < x.width(); p++) {
      long[] plane = masks[p].clone();
      Words.xorInto(plane, x.plane(p).words(), words);
      System.arraycopy(plane, 0, masked, p * words, words);
    }
    Words.xorInto(masked, link.exchange(masked, masked.length), masked.length);
    return masked;
  }

  /**
   * For each plane, whether any of its bits is set: bit p of the result speaks of plane p.
   *
   * <p>Long ones are first shortened by {@link ZeroTest}.
   */
  public Bits anyInEach(Planes x) {
    if (x.length() == 0) {
      return Bits.zeros(x.width());
    }
    Planes rest = x.map(ZeroTest::shortened);
    while (rest.length() > 1) {
      int part = (int) Words.ceilDiv(rest.length(), Lookups.INPUTS);
      Planes padded =
          rest.append(Planes.zeros(rest.width(), part * Lookups.INPUTS - rest.length()));
      Planes sixes =
          Planes.build(Lookups.INPUTS, i -> padded.slice(i * part, (i + 1) * part).flatten());
      rest = Planes.unflatten(lookups.apply(sixes, ANY).plane(0), rest.width());
    }
    return rest.flatten();
  }
}
