package org.blindhop.protocols.vault;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/**
 * One change to a vault, worked out by its owner from a few entries. Nothing changes until the host
 * applies {@link #writes}, all or none.
 */
public final class Update {
  /** An entry that is to be deleted. */
  private static final byte[] GONE = new byte[0];

  private final VaultKeys keys;
  private final PaillierPublicKey publicKey;
  private final Map<String, byte[]> writes = new TreeMap<>();
  private final Entries entries;
  private final VaultState state;

  public Update(VaultKeys keys, Entries atHost) {
    Map<String, Optional<byte[]>> read = new HashMap<>();
    this.keys = keys;
    this.publicKey = keys.paillier().publicKey();
    this.entries =
        place ->
            Optional.ofNullable(writes.get(place))
                .or(() -> read.computeIfAbsent(place, atHost::find))
                .filter(entry -> entry.length > 0);
    this.state = VaultState.open(keys, entries);
  }

  /**
   * Gives this update its id. Returns false if one with that id has been applied.
   *
   * @param lasting remember the id for good, and not only until the next update
   */
  public boolean claim(String id, boolean lasting) {
    Token token = keys.update(id);
    String receipt = Places.receipt(token);
    if (state.lastUpdate.equals(token) || (lasting && entries.find(receipt).isPresent())) {
      return false;
    }
    state.lastUpdate = token;
    if (lasting) {
      writes.put(receipt, new byte[1]);
    }
    return true;
  }

  /**
   * Adds nodes that are new. If the arc exists the lighter weight stays, and the host cannot tell
   * which that is.
   */
  public void addArc(String from, String to, long weight) {
    NodeHandle source = withNode(from);
    NodeHandle target = withNode(to);
    if (source.equals(target)) {
      return;
    }
    state.noteWeight(weight);
    OptionalInt existing = addressOf(source, target);
    if (existing.isPresent()) {
      Cell old = Cell.open(source, existing.getAsInt(), entries, publicKey);
      long oldWeight = keys.decrypt(old.weight());
      state.realArcs += oldWeight == VaultState.NO_PATH ? 1 : 0;
      putCell(
          source,
          existing.getAsInt(),
          new Cell(target, keys.paillier().encrypt(Math.min(weight, oldWeight)), old.next()));
    } else {
      int address = takeFreeCell();
      state.realArcs++;
      putCell(
          source, address, new Cell(target, keys.paillier().encrypt(weight), source.head(entries)));
      writes.put(Places.head(source.name()), source.sealHead(address));
    }
  }

  /**
   * Returns false if there is no such arc. The list's first arc moves into its cell, so cells need
   * no back pointers.
   */
  public boolean removeArc(String from, String to) {
    NodeHandle source = keys.node(from);
    NodeHandle target = keys.node(to);
    OptionalInt address = addressOf(source, target);
    if (address.isEmpty()) {
      return false;
    }
    Cell removed = Cell.open(source, address.getAsInt(), entries, publicKey);
    if (keys.decrypt(removed.weight()) == VaultState.NO_PATH) {
      return false;
    }
    int head = source.head(entries);
    Cell first = Cell.open(source, head, entries, publicKey);
    putCell(source, address.getAsInt(), new Cell(first.target(), first.weight(), removed.next()));
    writes.put(Places.head(source.name()), source.sealHead(first.next()));
    writes.put(keys.arcPlace(source, target), GONE);
    writes.put(Places.cell(head), keys.sealAddress(Places.cell(head), state.firstFree));
    state.firstFree = head;
    state.realArcs--;
    return true;
  }

  /**
   * An empty entry is to be deleted. Throws {@link IllegalArgumentException} past a vault's limits.
   */
  public Map<String, byte[]> writes() {
    state.checkLimits();
    writes.put(Places.STATE, state.seal(keys));
    return writes;
  }

  public int nodeCount() {
    return state.nodes;
  }

  /** Without the padding. */
  public int arcCount() {
    return state.realArcs;
  }

  private NodeHandle withNode(String key) {
    NodeHandle node = keys.node(key);
    if (entries.find(Places.head(node.name())).isEmpty()) {
      writes.put(Places.head(node.name()), node.sealHead(Cell.NONE));
      writes.put(Places.name(node.name()), keys.sealName(Places.name(node.name()), key));
      state.nodes++;
    }
    return node;
  }

  private OptionalInt addressOf(NodeHandle source, NodeHandle target) {
    String place = keys.arcPlace(source, target);
    return entries.find(place).isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(keys.open(place, entries).getInt());
  }

  /** The array grows when no cell is free. */
  private int takeFreeCell() {
    int address = state.firstFree;
    if (address == Cell.NONE) {
      return state.cells++;
    }
    state.firstFree = keys.open(Places.cell(address), entries).getInt();
    return address;
  }

  private void putCell(NodeHandle source, int address, Cell cell) {
    String arc = keys.arcPlace(source, cell.target());
    writes.put(Places.cell(address), cell.seal(source, address, publicKey));
    writes.put(arc, keys.sealAddress(arc, address));
  }
}
