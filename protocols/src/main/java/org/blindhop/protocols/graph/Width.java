package org.blindhop.protocols.graph;

import java.util.OptionalLong;
import org.blindhop.protocols.bits.Words;

/**
 * How distances are written in planes. All ones always means "no path".
 *
 * <p>With a bound, every distance past it counts as no path. Without one, the value planes stop at
 * all ones ("too far"), and one more plane on top is set only where there is no path.
 */
public record Width(int valuePlanes, OptionalLong bound) {
  public static final Width UNBOUNDED_HOPS = new Width(8, OptionalLong.empty());
  public static final Width UNBOUNDED_WEIGHTS = new Width(48, OptionalLong.empty());
  public static final long MAX_BOUND = (1L << 60) - 2;

  public static Width upTo(long bound) {
    if (bound < 0 || bound > MAX_BOUND) {
      throw new IllegalArgumentException("A bound must be from 0 to " + MAX_BOUND + " units.");
    }
    return new Width(Words.bitLength(bound + 1), OptionalLong.of(bound));
  }

  public int planes() {
    return bound.isPresent() ? valuePlanes : valuePlanes + 1;
  }

  /** The largest distance that can be a result. */
  public long largest() {
    return bound.orElse(saturated() - 1);
  }

  /** The code for "no path". */
  public long none() {
    return (1L << planes()) - 1;
  }

  public long encode(long distance) {
    if (distance <= largest()) {
      return distance;
    }
    return distance == Distances.UNREACHABLE ? none() : saturated();
  }

  public long decode(long code) {
    if (code == none()) {
      return Distances.UNREACHABLE;
    }
    return code <= largest() ? code : Distances.TOO_FAR;
  }

  private long saturated() {
    return (1L << valuePlanes) - 1;
  }
}
