package org.blindhop.bridge.support;

import org.blindhop.protocols.AbortException;

/** A peer could not be reached, went away or said no. The message is fit to show to a user. */
public final class PeerException extends AbortException {
  /** What went wrong, as far as callers treat it differently. */
  public enum Kind {
    /** The peer's policy, or ours, does not allow it. */
    REFUSED,
    /** The peer said that it cannot serve the request. The connection is still good. */
    DECLINED,
    /** A certificate was not accepted. */
    UNTRUSTED,
    /** The connection closed. */
    LOST,
    /** The connection looks open, but the peer did not respond in time. */
    SILENT,
    /** Anything else. */
    FAILED
  }

  private final Kind kind;

  public PeerException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
