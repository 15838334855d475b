package org.blindhop.bridge.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.protocols.Sha256;

/** The files of all three roles in one instance. */
public final class VaultFolder implements AutoCloseable {
  private final Path directory;
  private final Map<Path, Hosting> hostings = new ConcurrentHashMap<>();

  public VaultFolder(Path directory) {
    this.directory = directory;
  }

  public KeyFiles<OwnedVault> owned() {
    return new KeyFiles<>(directory.resolve("owned"), ".json", VaultFormats.OWNED);
  }

  public KeyFiles<ProxyKey> proxied() {
    return new KeyFiles<>(directory.resolve("proxied"), ".json", VaultFormats.PROXIED);
  }

  /** In a folder named by a hash of the owner's name, which may be any text. */
  public Hosting hostedFor(Peer owner) {
    byte[] hash = Sha256.plain().digest(owner.name().toLowerCase(Locale.ROOT).getBytes(UTF_8));
    return hostings.computeIfAbsent(
        directory.resolve("hosted").resolve(HexFormat.of().formatHex(hash, 0, 16)), Hosting::new);
  }

  @Override
  public void close() {
    hostings.values().forEach(Hosting::close);
  }
}
