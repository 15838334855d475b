package org.blindhop.bridge.vault;

import java.util.UUID;
import org.blindhop.bridge.support.Text;

/**
 * What an owner keeps of a vault. It never changes once the vault is complete.
 *
 * @param proxy empty if the owner plays that part
 * @param created an ISO 8601 instant
 * @param complete false while it is uploaded, and if that was cut short
 */
public record OwnedVault(
    String name,
    UUID id,
    String host,
    String proxy,
    String orientation,
    boolean normalizeKeys,
    int paillierBits,
    int padDegreesTo,
    String created,
    boolean complete,
    String keys) {
  public OwnedVault completed() {
    return new OwnedVault(
        name,
        id,
        host,
        proxy,
        orientation,
        normalizeKeys,
        paillierBits,
        padDegreesTo,
        created,
        true,
        keys);
  }

  public boolean undirected() {
    return orientation.equals("UNDIRECTED");
  }

  @Override
  public String toString() {
    return "the vault " + Text.quote(name);
  }
}
