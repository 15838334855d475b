package org.blindhop.bridge.vault;

import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.VaultFormat;

/**
 * What a host is told of a vault in the clear.
 *
 * @param publicKey the Paillier key; empty in format 2
 * @param proxy empty if the owner plays that part
 * @param padKeyId names the key that the proxy must have; empty in format 1
 */
public record VaultHeader(
    String publicKey, String proxy, boolean undirected, boolean padded, String padKeyId) {
  private static final int MAX_NAME_CHARS = 255;

  public VaultHeader {
    if (padKeyId.isEmpty()) {
      PaillierPublicKey.decode(publicKey);
    } else if (!padKeyId.matches("[0-9a-f]{32}") || !publicKey.isEmpty()) {
      throw new IllegalArgumentException("This is the header of no vault format.");
    }
    if (proxy.length() > MAX_NAME_CHARS) {
      throw new IllegalArgumentException("The proxy's name is too long.");
    }
  }

  public VaultFormat vaultFormat() {
    return padKeyId.isEmpty() ? VaultFormat.PAILLIER : VaultFormat.LISTS;
  }
}
