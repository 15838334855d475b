package org.blindhop.protocols.graph;

/** Plain distances, in whole units of a graph's weights. */
public final class Distances {
  /** No path exists, or none within the bound. */
  public static final long UNREACHABLE = Long.MAX_VALUE;

  /** A path exists, but its length does not fit. Sums stop growing here. */
  public static final long TOO_FAR = 1L << 61;

  private Distances() {}

  public static long add(long a, long b) {
    return a == UNREACHABLE || b == UNREACHABLE ? UNREACHABLE : Math.min(TOO_FAR, a + b);
  }

  /** The same distance in units that are {@code factor} times finer. */
  public static long scale(long distance, long factor) {
    if (factor == 1 || distance == UNREACHABLE) {
      return distance;
    }
    return distance > TOO_FAR / factor ? TOO_FAR : distance * factor;
  }
}
