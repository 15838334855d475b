package org.blindhop.protocols.vault;

import java.util.Optional;

/**
 * Which version of a vault its host holds. The owner has sealed this, so no host can make one up.
 *
 * @param changedProxy absent while the vault has the proxy that it was made with, and empty text if
 *     the owner has taken that part over
 */
public record Revision(long updates, Token lastUpdate, Optional<String> changedProxy) {
  public static Revision of(VaultKeys keys, Entries entries) {
    return VaultState.open(keys, entries).revision();
  }
}
