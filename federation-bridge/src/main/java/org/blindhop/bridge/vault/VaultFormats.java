package org.blindhop.bridge.vault;

/**
 * The format of each kind of vault file. When one of these records gains a field, give that kind
 * alone a {@link VersionedJson#nextFormat}.
 */
final class VaultFormats {
  static final VersionedJson<OwnedVault> OWNED = VersionedJson.firstFormat(OwnedVault.class);
  static final VersionedJson<ProxyKey> PROXIED = VersionedJson.firstFormat(ProxyKey.class);
  static final VersionedJson<VaultHeader> HOSTED = VersionedJson.firstFormat(VaultHeader.class);

  private VaultFormats() {}
}
