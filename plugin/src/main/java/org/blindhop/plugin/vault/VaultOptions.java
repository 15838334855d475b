package org.blindhop.plugin.vault;

import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * How a new vault is to be made.
 *
 * @param proxy empty if we play that part
 */
public record VaultOptions(
    String host, Optional<String> proxy, int paillierBits, int padDegreesTo) {
  public static final List<String> KEYS = List.of("host", "proxy", "paillierBits", "padDegreesTo");

  private static final int MAX_PADDING = 1024;

  /** Naming {@code self} as the proxy is the same as naming none. */
  public static VaultOptions of(ConfigMap config, Optional<String> self) {
    double bits = config.number("paillierBits").orElse((double) PaillierPublicKey.SIZES.get(0));
    if (PaillierPublicKey.SIZES.stream().noneMatch(size -> size == bits)) {
      throw new IllegalArgumentException(
          "paillierBits must be 2048 or 3072, but has " + Text.number(bits) + ".");
    }
    return new VaultOptions(
        Names.of(
            "a peer", config.requiredText("host", "the peer that is to hold the encrypted graph")),
        config
            .text("proxy")
            .map(name -> Names.of("a peer", name))
            .filter(name -> !Peer.sameName(name, self.orElse(""))),
        (int) bits,
        config.wholeNumber("padDegreesTo", 1, MAX_PADDING).orElse(1L).intValue());
  }
}
