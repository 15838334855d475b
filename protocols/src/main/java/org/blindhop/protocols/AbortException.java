package org.blindhop.protocols;

/** A run cannot go on. Its session is spent: the two parties may no longer be in step. */
public class AbortException extends RuntimeException {
  public AbortException(String message) {
    super(message);
  }

  public AbortException(String message, Throwable cause) {
    super(message, cause);
  }
}
