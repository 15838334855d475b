package org.blindhop.protocols.oblivious;

/** Evaluates the switches of a network, in the network's order, on rows of two words each. */
interface Switches {
  /**
   * For each i below {@code count}, one switch between rows {@code first + i} and {@code second +
   * i}.
   */
  void swap(long[] rows, int first, int second, int count);
}
