package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;

/**
 * What the owner must know to update a vault. The host keeps it sealed, so that the owner keeps
 * only keys.
 */
final class VaultState {
  static final int MAX_NODES = 1 << 22;
  static final int MAX_CELLS = 1 << 22;

  /** Every real path is shorter. It is also the weight of an arc that only pads a list. */
  static final long NO_PATH = 1L << 61;

  static final int BYTES = 4 * Integer.BYTES + 2 * Long.BYTES + Token.BYTES;

  int nodes;
  int realArcs;
  int cells;
  int firstFree = Cell.NONE;
  Token lastUpdate = new Token(0, 0);
  private long heaviest;
  private long totalWeight;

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
    return state;
  }

  byte[] seal(VaultKeys keys) {
    return keys.seal(
        Places.STATE,
        ByteBuffer.allocate(BYTES)
            .putInt(nodes)
            .putInt(realArcs)
            .putInt(cells)
            .putInt(firstFree)
            .putLong(heaviest)
            .putLong(totalWeight)
            .put(lastUpdate.bytes())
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
