package org.blindhop.protocols.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;

/**
 * What the owner must know to update a vault. The host keeps it sealed, so that the owner keeps
 * only keys.
 */
final class VaultState {
  static final int MAX_NODES = 1 << 22;
  static final int MAX_CELLS = 1 << 22;

  /** Every real path is shorter. It is also the weight of an arc that only pads a list. */
  static final long NO_PATH = 1L << 61;

  private static final int RELEASED_BYTES = 4 * Integer.BYTES + 2 * Long.BYTES + Token.BYTES;
  private static final int LATER_BYTES = Long.BYTES + Token.BYTES + 2;

  int nodes;
  int realArcs;
  int cells;
  int firstFree = Cell.NONE;
  Token lastUpdate = new Token(0, 0);
  long updates;

  /** In format 2 the keys of lists and pads follow from it. Each proxy gets a new one. */
  Token epoch = new Token(0, 0);

  boolean undirected;
  Optional<String> changedProxy = Optional.empty();
  private long heaviest;
  private long totalWeight;

  /** For a new vault. Throws {@link IllegalArgumentException} past a vault's limits. */
  static VaultState of(int nodes, Arcs real, Arcs padded, boolean undirected) {
    VaultState state = new VaultState();
    state.nodes = nodes;
    state.realArcs = real.count();
    state.cells = padded.count();
    state.undirected = undirected;
    IntStream.range(0, real.count()).forEach(arc -> state.noteWeight(real.weight(arc)));
    state.checkLimits();
    return state;
  }

  static VaultState open(VaultKeys keys, Entries entries) {
    ByteBuffer in = keys.open(Places.STATE, entries);
    VaultState state = new VaultState();
    state.nodes = in.getInt();
    state.realArcs = in.getInt();
    state.cells = in.getInt();
    state.firstFree = in.getInt();
    state.heaviest = in.getLong();
    state.totalWeight = in.getLong();
    state.lastUpdate = Token.read(in);
    // Release 0.1.0 writes no more, and skips the rest.
    if (in.hasRemaining()) {
      state.updates = in.getLong();
      state.epoch = Token.read(in);
      state.undirected = in.get() != 0;
      if (in.get() != 0) {
        state.changedProxy = Optional.of(UTF_8.decode(in).toString());
      }
    }
    return state;
  }

  Revision revision() {
    return new Revision(updates, lastUpdate, changedProxy);
  }

  byte[] seal(VaultKeys keys) {
    byte[] proxy = changedProxy.orElse("").getBytes(UTF_8);
    return keys.seal(
        Places.STATE,
        ByteBuffer.allocate(RELEASED_BYTES + LATER_BYTES + proxy.length)
            .putInt(nodes)
            .putInt(realArcs)
            .putInt(cells)
            .putInt(firstFree)
            .putLong(heaviest)
            .putLong(totalWeight)
            .put(lastUpdate.bytes())
            .putLong(updates)
            .put(epoch.bytes())
            .put((byte) (undirected ? 1 : 0))
            .put((byte) (changedProxy.isPresent() ? 1 : 0))
            .put(proxy)
            .array());
  }

  void noteWeight(long weight) {
    heaviest = Math.max(heaviest, weight);
    totalWeight = Math.min(NO_PATH, totalWeight + Math.min(NO_PATH, weight));
  }

  /** Nobody sees a sum overflow under encryption, so it is ruled out beforehand. */
  void checkLimits() {
    checkSize(nodes, cells);
    if (totalWeight == NO_PATH && heaviest >= NO_PATH / Math.max(1, nodes)) {
      throw new IllegalArgumentException(
          "With such weights a path could be longer than 2.3e12, the most that a vault keeps exact. Scale the weights down.");
    }
  }

  static void checkSize(long nodes, long arcs) {
    if (nodes > MAX_NODES || arcs > MAX_CELLS) {
      throw new IllegalArgumentException(
          "A vault may have %d nodes and %d arcs (two for an undirected relationship, and the padding), and this one would have %d and %d. Store less in it."
              .formatted(MAX_NODES, MAX_CELLS, nodes, arcs));
    }
  }
}
