package org.blindhop.protocols.engine;

/**
 * A supply of single-use correlations. Both parties hold matching halves and call these methods in
 * step, so their results must follow from public facts alone.
 */
public interface Stock {
  /** An upper bound on the memory held, the same at both parties. */
  long heldBytes();

  /** The memory that {@link #refill} would add, or zero if a run like the last is provided for. */
  long refillBytes();

  /** Makes one more portion, together with the peer. */
  void refill();

  /** Notes what the run that just ended has used. */
  void endRun();
}
