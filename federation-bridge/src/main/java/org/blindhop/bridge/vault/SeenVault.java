package org.blindhop.bridge.vault;

/**
 * What an owner has last seen of a vault. It lies beside the key file, which so never changes.
 *
 * @param proxy empty if the owner plays that part
 */
public record SeenVault(long updates, String proxy) {
  public static KeyFiles<SeenVault> beside(KeyFiles<OwnedVault> keys) {
    return keys.beside(".seen", VaultFormats.SEEN);
  }
}
