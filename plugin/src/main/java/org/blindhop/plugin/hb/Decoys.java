package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.plugin.live.LiveNodes;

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

  Decoys(LiveNodes nodes) {
    ring =
        IntStream.range(0, nodes.size())
            .filter(nodes::isUsableOwn)
            .mapToLong(node -> placeOf(nodes, node))
            .sorted()
            .toArray();
  }

  private static long placeOf(LiveNodes nodes, int node) {
    return (long) BitMixer.mix32(nodes.key(node).hashCode()) << Integer.SIZE | node;
  }

  /** The next that is still among a later version's nodes. None if there is none. */
  int[] pickedBy(int pick, LiveNodes nodes) {
    int found = Arrays.binarySearch(ring, (long) pick << Integer.SIZE);
    int first = found < 0 ? ~found : found;
    return IntStream.range(0, ring.length)
        .mapToLong(step -> ring[(first + step) % ring.length])
        .filter(place -> nodes.isUsableOwn((int) place) && placeOf(nodes, (int) place) == place)
        .limit(1)
        .mapToInt(place -> (int) place)
        .toArray();
  }
}
