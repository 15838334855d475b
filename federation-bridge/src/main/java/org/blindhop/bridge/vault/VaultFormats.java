package org.blindhop.bridge.vault;

import java.util.Map;

/**
 * The format of each kind of vault file. When one of these records gains a field, give that kind
 * alone a {@link VersionedJson#nextFormat}.
 */
final class VaultFormats {
  static final VersionedJson<OwnedVault> OWNED =
      VersionedJson.firstFormat(OwnedVault.class).nextFormat(Map.of("keyRule", Map.of()));
  static final VersionedJson<SeenVault> SEEN = VersionedJson.firstFormat(SeenVault.class);
  static final VersionedJson<ProxyKey> PROXIED =
      VersionedJson.firstFormat(ProxyKey.class).nextFormat(Map.of("padKey", ""));
  static final VersionedJson<VaultHeader> HOSTED =
      VersionedJson.firstFormat(VaultHeader.class).nextFormat(Map.of("padKeyId", ""));

  private VaultFormats() {}
}
