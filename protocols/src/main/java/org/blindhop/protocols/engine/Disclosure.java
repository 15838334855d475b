package org.blindhop.protocols.engine;

/** Every kind of value that a protocol may open. The docs' leakage table has a row for each. */
public enum Disclosure {
  /** Whether the noisy countdown has run out. Both parties learn it. */
  STOP_BIT("stopBit"),
  /** The noisy number of iterations to run. Both parties learn it. */
  ITERATION_COUNT("iterationCount"),
  /** Where a block lies in a shuffled store. Both parties learn it, and it is uniformly random. */
  BLOCK_POSITION("blockPosition"),
  /** Which of its own cut relationships the other bank has too. Both parties learn it. */
  MATCHES("matches"),

  /** The places of its own shared or hidden keys. The asker learns them, and they are uniform. */
  PLACES("places"),

  /** The result. The asker alone learns it. */
  DISTANCE("distance");

  private final String label;

  Disclosure(String label) {
    this.label = label;
  }

  /** The name in audit logs. */
  public String label() {
    return label;
  }
}
