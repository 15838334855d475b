package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.plugin.data.NodeTable;

/**
 * Picks a node to search from in place of a key that is absent, so that the peer's wait does not
 * give that away.
 *
 * <p>Our nodes lie on a ring by the hashes of their keys, and a pick goes to the next one. So it
 * stays with its node while others come and go, as a real key would.
 */
final class Decoys {
  /** Each holds a place on the ring, then a node. */
  private final long[] ring;

  Decoys(NodeTable nodes) {
    ring =
        IntStream.range(0, nodes.size())
            .filter(node -> !nodes.isStub(node))
            .mapToLong(
                node -> (long) BitMixer.mix32(nodes.key(node).hashCode()) << Integer.SIZE | node)
            .sorted()
            .toArray();
  }

  /** None if we have no nodes. */
  int[] pickedBy(int pick) {
    int found = Arrays.binarySearch(ring, (long) pick << Integer.SIZE);
    return ring.length == 0
        ? new int[0]
        : new int[] {(int) ring[(found < 0 ? ~found : found) % ring.length]};
  }
}
