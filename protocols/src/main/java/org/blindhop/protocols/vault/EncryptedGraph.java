package org.blindhop.protocols.vault;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.blindhop.protocols.graph.Arcs;

/** A whole vault on its way to a host. */
public interface EncryptedGraph {
  /** Of all places and entries together. */
  long bytes();

  /** Its entry {@link Places#STATE}, at least. */
  Entries state();

  /** Hands out all entries, in an order that tells nothing. */
  void run(Consumer<Map<String, byte[]>> pages);

  /** Throws {@link IllegalArgumentException} past a vault's limits. */
  static EncryptedGraph of(
      VaultKeys keys, List<String> names, Arcs real, boolean undirected, int padTo) {
    return keys.format() == VaultFormat.PAILLIER
        ? new GraphEncryption(keys, names, real, undirected, padTo)
        : ListEncryption.ofNew(keys, names, real, undirected, padTo);
  }
}
