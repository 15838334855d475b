package org.blindhop.protocols.oblivious;

/** How long a secret map is likely to serve, which decides how many masks are made at a time. */
public enum Lifetime {
  /** Many runs. Making a portion takes about as long however wide it is. */
  LONG(32, 4),
  /** Perhaps one run, so that most of a wide portion's corrections would be sent in vain. */
  SHORT(8, 1);

  final int firstPortion;
  final long runsAhead;

  Lifetime(int firstPortion, long runsAhead) {
    this.firstPortion = firstPortion;
    this.runsAhead = runsAhead;
  }
}
