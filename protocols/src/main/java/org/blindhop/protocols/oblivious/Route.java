package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.bits.Bits;

/**
 * The owner's secret side of a {@link Network}: output i is input {@code sources[i]}, or zero if
 * that is one past the last.
 */
public final class Route {
  private final int[] sources;
  private final Bits settings;

  Route(int[] sources, Bits settings) {
    this.sources = sources;
    this.settings = settings;
  }

  public int sourceOf(int output) {
    return sources[output];
  }

  Bits settings() {
    return settings;
  }

  Bits apply(Bits inputs) {
    return inputs.paddedTo(inputs.length() + 1).pick(sources);
  }
}
