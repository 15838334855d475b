package org.blindhop.protocols.vault;

/** A vault cannot do what is asked. The message names nothing private, so a peer may see it. */
public final class VaultException extends RuntimeException {
  public VaultException(String message) {
    super(message);
  }
}
