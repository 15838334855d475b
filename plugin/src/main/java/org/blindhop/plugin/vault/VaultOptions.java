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
 * @param paillierBits given to ask for format 1
 */
public record VaultOptions(
    String host, Optional<String> proxy, Optional<Integer> paillierBits, int padDegreesTo) {
  public static final List<String> KEYS = List.of("host", "proxy", "paillierBits", "padDegreesTo");

  private static final int MAX_PADDING = 1024;

  public static VaultOptions of(ConfigMap config, Optional<String> self) {
    Optional<Double> bits = config.number("paillierBits");
    if (bits.isPresent()
        && PaillierPublicKey.SIZES.stream().noneMatch(size -> size == bits.get().doubleValue())) {
      throw new IllegalArgumentException(
          "paillierBits must be 2048 or 3072, but has " + Text.number(bits.get()) + ".");
    }
    return new VaultOptions(
        Names.of(
            "a peer", config.requiredText("host", "the peer that is to hold the encrypted graph")),
        proxyNamed(config.text("proxy"), self),
        bits.map(Double::intValue),
        config.wholeNumber("padDegreesTo", 1, MAX_PADDING).orElse(1L).intValue());
  }

  /** Naming {@code self} as the proxy is the same as naming none. */
  public static Optional<String> proxyNamed(Optional<String> given, Optional<String> self) {
    return given
        .map(name -> Names.of("a peer", name))
        .filter(name -> !Peer.sameName(name, self.orElse("")));
  }
}
