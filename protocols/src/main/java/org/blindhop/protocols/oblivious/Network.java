package org.blindhop.protocols.oblivious;

/** The public shape of a linear map: switches, whose settings are one party's secret, and XORs. */
public abstract class Network {
  Network() {}

  public abstract int inputs();

  public abstract int outputs();

  /**
   * The rows that {@link #run} needs. Inputs and outputs are the first ones; the rest start zero.
   */
  abstract int rows();

  abstract int switchCount();

  abstract void run(long[] rows, Switches switches);
}
