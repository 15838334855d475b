package org.blindhop.protocols.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;

/** Unsigned arithmetic on shared, bit-sliced numbers of one width. Nothing wraps around. */
public final class Arithmetic {
  /**
   * Up to this length a round costs more than gates do, so carries go through a tree (about three
   * times the gates, in a logarithmic number of rounds) and not from bit to bit.
   */
  static final int SHORT_VECTOR = 512;

  // Each table reads three bits of one operand, then three of the other.
  private static final long DIGITS_LESS = Lookups.table(bits -> bits % 8 < bits / 8);
  private static final long DIGITS_DIFFER = Lookups.table(bits -> bits % 8 != bits / 8);
  private static final long PARTS_LESS =
      Lookups.table(bits -> (bits & Integer.highestOneBit(bits / 8)) != 0);
  private static final long PARTS_DIFFER = Lookups.table(bits -> bits / 8 != 0);

  // The six pairs among four numbers, and whether each of the last three numbers wins all of its
  // own.
  private static final int[] EARLIER = {0, 0, 0, 1, 1, 2};
  private static final int[] LATER = {1, 2, 3, 2, 3, 3};
  private static final long[] WINS =
      IntStream.range(1, 4).mapToLong(place -> Lookups.table(bits -> wins(place, bits))).toArray();

  private final Gates gates;
  private final Lookups lookups;

  private final int shortVector;

  Arithmetic(Gates gates, Lookups lookups, int shortVector) {
    this.lookups = lookups;
    this.gates = gates;
    this.shortVector = shortVector;
  }

  /** The same arithmetic, trading gates for rounds on vectors of up to this length. */
  public Arithmetic shallowUpTo(int length) {
    return new Arithmetic(gates, lookups, length);
  }

  /** {@code a + b}, or all ones where that overflows. */
  public Planes add(Planes a, Planes b) {
    Planes sum = addWithCarry(a, b);
    return gates.orEach(sum.plane(a.width()), sum.planes(0, a.width()));
  }

  /** {@code a + b} in full, one plane wider. */
  public Planes addWithCarry(Planes a, Planes b) {
    Bits[] carries = a.length() <= shortVector ? treeCarries(a, b) : rippleCarries(a, b);
    Planes half = a.xor(b);
    return Planes.build(a.width(), p -> p == 0 ? half.plane(0) : half.plane(p).xor(carries[p - 1]))
        .withTop(carries[a.width() - 1]);
  }

  /** {@code a - b}, or zero where that is negative. */
  public Planes subtract(Planes a, Planes b) {
    return gates.not(add(gates.not(a), b));
  }

  public Bits lessThan(Planes a, Planes b) {
    if (a.length() <= shortVector) {
      return lessByLookups(a, b);
    }
    // NOT a + b overflows just when b exceeds a.
    return rippleCarries(gates.not(a), b)[a.width() - 1];
  }

  public Planes min(Planes a, Planes b) {
    return gates.choose(lessThan(a, b), a, b);
  }

  public Planes max(Planes a, Planes b) {
    return gates.choose(lessThan(a, b), b, a);
  }

  /** The least of four, in one round more than that of two and for twice the gates. */
  public Planes leastOfFour(List<Planes> four) {
    int length = four.get(0).length();
    Planes later = Planes.concat(IntStream.of(LATER).mapToObj(four::get).toList());
    Planes earlier = Planes.concat(IntStream.of(EARLIER).mapToObj(four::get).toList());
    Planes wins =
        lookups.apply(Planes.unflatten(lessByLookups(later, earlier), LATER.length), WINS);
    Planes changes =
        gates.andEach(wins.flatten(), Planes.concat(four.subList(1, 4)).xor(four.get(0).repeat(3)));
    return IntStream.range(0, 3)
        .mapToObj(i -> changes.slice(i * length, (i + 1) * length))
        .reduce(four.get(0), Planes::xor);
  }

  /** Of equal numbers the first wins. */
  private static boolean wins(int place, int laterIsLess) {
    return IntStream.range(0, LATER.length)
        .allMatch(
            pair ->
                (laterIsLess >>> pair & 1) == 0 ? LATER[pair] != place : EARLIER[pair] != place);
  }

  /** The carry out of each position, by one AND a bit. */
  private Bits[] rippleCarries(Planes a, Planes b) {
    Bits[] carries = new Bits[a.width()];
    Bits carry = Bits.zeros(a.length());
    for (int p = 0; p < carries.length; p++) {
      carry = carry.xor(gates.and(a.plane(p).xor(carry), b.plane(p).xor(carry)));
      carries[p] = carry;
    }
    return carries;
  }

  /** Compares three bits at a time, then lets the highest three that differ decide. */
  private Bits lessByLookups(Planes a, Planes b) {
    Planes verdicts = inThrees(a, b, DIGITS_LESS, DIGITS_DIFFER);
    while (verdicts.width() > 2) {
      verdicts = inThrees(verdicts.lane(0, 2), verdicts.lane(1, 2), PARTS_LESS, PARTS_DIFFER);
    }
    return verdicts.plane(0);
  }

  /**
   * Looks up each three planes of {@code x} with those of {@code y}. Returns a lane for each table.
   */
  private Planes inThrees(Planes x, Planes y, long... tables) {
    int groups = (int) Words.ceilDiv(x.width(), 3);
    Planes low = x.widen(3 * groups).joinLanes(groups);
    Planes high = y.widen(3 * groups).joinLanes(groups);
    return Planes.unflatten(
        lookups.apply(Planes.ofLanes(List.of(low, high)), tables).flatten(),
        tables.length * groups);
  }

  /**
   * Sklansky's adder. After the step for {@code half}, each position knows whether the bits from
   * the start of its block of {@code 2 * half} up to itself make a carry, and whether they pass one
   * on.
   */
  private Bits[] treeCarries(Planes a, Planes b) {
    int width = a.width();
    Bits[] makes = new Bits[width];
    Bits[] passes = new Bits[width];
    Arrays.setAll(makes, gates.and(a, b)::plane);
    Arrays.setAll(passes, a.xor(b)::plane);
    for (int half = 1; half < width; half *= 2) {
      joinHalves(makes, passes, half);
    }
    return makes;
  }

  private void joinHalves(Bits[] makes, Bits[] passes, int half) {
    int[] upper = IntStream.range(half, makes.length).filter(p -> (p & half) != 0).toArray();
    Planes left = Planes.build(2 * upper.length, i -> passes[upper[i / 2]]);
    Planes right =
        Planes.build(
            2 * upper.length, i -> (i % 2 == 0 ? makes : passes)[(upper[i / 2] & -half) - 1]);
    Planes products = gates.and(left, right);
    for (int i = 0; i < upper.length; i++) {
      makes[upper[i]] = makes[upper[i]].xor(products.plane(2 * i));
      passes[upper[i]] = products.plane(2 * i + 1);
    }
  }
}
