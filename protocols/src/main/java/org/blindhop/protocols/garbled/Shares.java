package org.blindhop.protocols.garbled;

import java.util.Arrays;
import java.util.Objects;
import org.blindhop.protocols.AbortException;

/** One side's additive shares of a search's values, by their numbers. The first is of zero. */
final class Shares {
  /** 256 MB: eight values for each arc of the largest vault. */
  private static final int MOST = 1 << 25;

  private long[] shares = new long[1024];
  private int count = 1;

  /** Returns the new value's number. */
  int add(long share) {
    if (count == MOST) {
      throw new AbortException(
          "The search has more values than a proxy keeps. Search this vault with its owner as the proxy.");
    }
    if (count == shares.length) {
      shares = Arrays.copyOf(shares, 2 * count);
    }
    shares[count] = share;
    return count++;
  }

  long get(int number) {
    return shares[Objects.checkIndex(number, count)];
  }
}
