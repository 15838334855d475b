package org.blindhop.plugin.catalog;

/** An index cannot serve a query. It has one message for our users, and one that a peer may see. */
public final class IndexUnavailableException extends RuntimeException {
  private final String forPeer;

  IndexUnavailableException(String forUs, String forPeer) {
    super(forUs);
    this.forPeer = forPeer;
  }

  public String forPeer() {
    return forPeer;
  }
}
