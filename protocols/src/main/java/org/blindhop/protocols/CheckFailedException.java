package org.blindhop.protocols;

/** The peer's messages fail a consistency check, which those of an honest one never do. */
public final class CheckFailedException extends AbortException {
  public CheckFailedException(String what) {
    super(
        "The peer's "
            + what
            + " failed a consistency check, so it cheats or is faulty. Tell its operator.");
  }
}
