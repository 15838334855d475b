package org.blindhop.protocols.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;

/** Unsigned arithmetic on shared, bit-sliced numbers of one width. Nothing wraps around. */
public final class Arithmetic {
  /**
   * Up to this length a round costs more than gates do, so carries go through a tree (about three
   * times the gates, in a logarithmic number of rounds) and not from bit to bit.
   */
  static final int SHORT_VECTOR = 1024;

  private final Gates gates;

  Arithmetic(Gates gates) {
    this.gates = gates;
  }

  /** {@code a + b}, or all ones where that overflows. */
  public Planes add(Planes a, Planes b) {
    Planes sum = addWithCarry(a, b);
    return gates.orEach(sum.plane(a.width()), sum.planes(0, a.width()));
  }

  /** {@code a + b} in full, one plane wider. */
  public Planes addWithCarry(Planes a, Planes b) {
    Bits[] carries = a.length() <= SHORT_VECTOR ? treeCarries(a, b) : rippleCarries(a, b);
    Planes half = a.xor(b);
    return Planes.build(a.width(), p -> p == 0 ? half.plane(0) : half.plane(p).xor(carries[p - 1]))
        .withTop(carries[a.width() - 1]);
  }

  /** {@code a - b}, or zero where that is negative. */
  public Planes subtract(Planes a, Planes b) {
    return gates.not(add(gates.not(a), b));
  }

  public Bits lessThan(Planes a, Planes b) {
    // NOT a + b overflows just when b exceeds a.
    Planes flipped = gates.not(a);
    return a.length() <= SHORT_VECTOR
        ? treeOverflow(flipped, b)
        : rippleCarries(flipped, b)[a.width() - 1];
  }

  public Planes min(Planes a, Planes b) {
    return gates.choose(lessThan(a, b), a, b);
  }

  public Planes max(Planes a, Planes b) {
    return gates.choose(lessThan(a, b), b, a);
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

  private Bits[] treeCarries(Planes a, Planes b) {
    return carryTree(a, b, (position, blockEnd) -> true);
  }

  private Bits treeOverflow(Planes a, Planes b) {
    return carryTree(a, b, (position, blockEnd) -> position == blockEnd)[a.width() - 1];
  }

  private interface Needed {
    boolean test(int position, int blockEnd);
  }

  /**
   * Sklansky's adder. After the step for {@code half}, each needed position knows whether the bits
   * from the start of its block of {@code 2 * half} up to itself make a carry, and pass one on.
   */
  private Bits[] carryTree(Planes a, Planes b, Needed needed) {
    int width = a.width();
    Bits[] makes = new Bits[width];
    Bits[] passes = new Bits[width];
    Arrays.setAll(makes, gates.and(a, b)::plane);
    Arrays.setAll(passes, a.xor(b)::plane);
    for (int half = 1; half < width; half *= 2) {
      List<Integer> positions = new ArrayList<>();
      List<Bits> left = new ArrayList<>();
      List<Bits> right = new ArrayList<>();
      for (int p = half; p < width; p++) {
        if ((p & half) != 0 && needed.test(p, Math.min(width - 1, p | (2 * half - 1)))) {
          int below = (p & -half) - 1;
          positions.add(p);
          left.add(passes[p]);
          right.add(makes[below]);
          // No carry enters the lowest block, so nobody asks whether it passes one on.
          if (p >= 2 * half) {
            left.add(passes[p]);
            right.add(passes[below]);
          }
        }
      }
      Planes products =
          gates.and(Planes.build(left.size(), left::get), Planes.build(right.size(), right::get));
      int next = 0;
      for (int p : positions) {
        makes[p] = makes[p].xor(products.plane(next++));
        if (p >= 2 * half) {
          passes[p] = products.plane(next++);
        }
      }
    }
    return makes;
  }
}
