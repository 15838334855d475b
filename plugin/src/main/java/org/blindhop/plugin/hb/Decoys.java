package org.blindhop.plugin.hb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * Picks a node to search from in place of a key that is absent, so that the peer's wait does not
 * give that away.
 */
final class Decoys {
  private static final UUID SECRET = UUID.randomUUID();

  private Decoys() {}

  /**
   * The same for the same key, or asking twice would tell them apart. None if there are no nodes.
   */
  static int[] standingFor(String key, int nodes) {
    long pick = Words.get(Sha256.labelled("decoy " + SECRET).digest(key.getBytes(UTF_8)), 0);
    return nodes == 0 ? new int[0] : new int[] {Math.floorMod(pick, nodes)};
  }
}
