package org.blindhop.bridge.vault;

import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * What a host is told of a vault in the clear.
 *
 * @param proxy empty if the owner plays that part
 */
public record VaultHeader(String publicKey, String proxy, boolean undirected, boolean padded) {
  private static final int MAX_NAME_CHARS = 255;

  public VaultHeader {
    PaillierPublicKey.decode(publicKey);
    if (proxy.length() > MAX_NAME_CHARS) {
      throw new IllegalArgumentException("The proxy's name is too long.");
    }
  }
}
