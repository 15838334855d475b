package org.blindhop.protocols.graph;

import java.util.function.IntToLongFunction;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;

/**
 * One end of a query: its distance to or from every vertex, known to one party. That party's share
 * is the value itself and the other's is zero. Its distances to hidden vertices need not be read.
 */
public final class Terminal {
  private final boolean ours;
  private final Planes share;
  private final boolean coversCut;

  private Terminal(boolean ours, Planes share, boolean coversCut) {
    this.coversCut = coversCut;
    this.ours = ours;
    this.share = share;
  }

  public static Terminal ours(Width width, int length, IntToLongFunction distance) {
    return new Terminal(
        true,
        Planes.ofValues(width.planes(), length, i -> width.encode(distance.applyAsLong(i))),
        false);
  }

  public static Terminal theirs(Width width, int length) {
    return new Terminal(false, Planes.zeros(width.planes(), length), false);
  }

  /**
   * The same end, which both parties know to lie in its owner's bank, and to have been searched
   * from through that bank's arcs and the cut.
   */
  public Terminal coveringCut() {
    return new Terminal(ours, share, true);
  }

  public boolean coversCut() {
    return coversCut;
  }

  public boolean isOurs() {
    return ours;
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
