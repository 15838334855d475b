package org.blindhop.bridge.vault;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.vault.VaultFormat;

/**
 * What an owner keeps of a vault. It never changes once the vault is complete.
 *
 * @param proxy the first one; empty if the owner plays that part
 * @param paillierBits 0 in format 2
 * @param created an ISO 8601 instant
 * @param complete false while it is uploaded, if that was cut short, and in a copy from that time
 * @param keyRule the part of the config that gives a node its key; empty in files of release 0.1.0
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
    String keys,
    Map<String, Object> keyRule) {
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
        keys,
        keyRule);
  }

  public VaultFormat vaultFormat() {
    return paillierBits == 0 ? VaultFormat.LISTS : VaultFormat.PAILLIER;
  }

  /** The options that it was made with, as far as they are kept. */
  public Map<String, Object> toConfig() {
    Map<String, Object> config = new LinkedHashMap<>(keyRule);
    config.put("orientation", orientation);
    config.put("normalizeKeys", normalizeKeys);
    config.put("padDegreesTo", (long) padDegreesTo);
    if (vaultFormat() == VaultFormat.PAILLIER) {
      config.put("paillierBits", (long) paillierBits);
    }
    return config;
  }

  public boolean undirected() {
    return orientation.equals("UNDIRECTED");
  }

  @Override
  public String toString() {
    return "the vault " + Text.quote(name);
  }
}
