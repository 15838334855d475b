package org.blindhop.protocols.graph;

import java.util.function.IntToLongFunction;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;

/**
 * One end of a query: its distance to or from every vertex, known to one party. That party's share
 * is the value itself and the other's is zero.
 */
public final class Terminal {
  private final boolean ours;
  private final Planes share;

  private Terminal(boolean ours, Planes share) {
    this.ours = ours;
    this.share = share;
  }

  public static Terminal ours(Width width, int length, IntToLongFunction distance) {
    return new Terminal(
        true, Planes.ofValues(width.planes(), length, i -> width.encode(distance.applyAsLong(i))));
  }

  public static Terminal theirs(Width width, int length) {
    return new Terminal(false, Planes.zeros(width.planes(), length));
  }

  public Planes share() {
    return share;
  }

  /** Our share of "the distance is {@code value}", which its owner can tell alone. */
  public Bits equalTo(long value) {
    Bits equal = Bits.filled(ours, share.length());
    for (int p = 0; p < share.width(); p++) {
      equal = equal.and((value >>> p & 1) == 0 ? share.plane(p).not() : share.plane(p));
    }
    return equal;
  }
}
