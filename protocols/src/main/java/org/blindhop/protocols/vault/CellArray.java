package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The arcs of format 1: linked cells in one array, whose free cells form a list. */
record CellArray(VaultKeys keys, VaultState state, Draft draft) implements ArcStore {
  /** None, since a host on wire version 2 gives one entry at a time. */
  @Override
  public List<String> firstPlaces(String from, String to) {
    return List.of();
  }

  @Override
  public void addNode(String key) {
    putHead(keys.node(key), Cell.NONE);
  }

  @Override
  public long weight(String from, String to) {
    NodeHandle source = keys.node(from);
    return addressOf(source, keys.node(to))
        .map(address -> keys.decrypt(cell(source, address).weight()))
        .orElse(VaultState.NO_PATH);
  }

  @Override
  public void put(String from, String to, long weight) {
    NodeHandle source = keys.node(from);
    NodeHandle target = keys.node(to);
    BigInteger encrypted = keys.paillier().encrypt(weight);
    Optional<Integer> existing = addressOf(source, target);
    if (existing.isPresent()) {
      putCell(
          source, existing.get(), new Cell(target, encrypted, cell(source, existing.get()).next()));
    } else {
      int address = takeFreeCell();
      putCell(source, address, new Cell(target, encrypted, source.head(draft)));
      putHead(source, address);
    }
  }

  /** The list's first arc moves into its cell, so cells need no back pointers. */
  @Override
  public void remove(String from, String to) {
    NodeHandle source = keys.node(from);
    NodeHandle target = keys.node(to);
    int address = addressOf(source, target).orElseThrow();
    int head = source.head(draft);
    Cell first = cell(source, head);
    putCell(
        source, address, new Cell(first.target(), first.weight(), cell(source, address).next()));
    putHead(source, first.next());
    draft.delete(keys.arcPlace(source, target));
    draft.put(Places.cell(head), keys.sealAddress(Places.cell(head), state.firstFree));
    state.firstFree = head;
  }

  private Optional<Integer> addressOf(NodeHandle source, NodeHandle target) {
    String place = keys.arcPlace(source, target);
    return draft.find(place).map(entry -> keys.open(place, draft).getInt());
  }

  /** The array grows when no cell is free. */
  private int takeFreeCell() {
    int address = state.firstFree;
    if (address == Cell.NONE) {
      return state.cells++;
    }
    state.firstFree = keys.open(Places.cell(address), draft).getInt();
    return address;
  }

  private Cell cell(NodeHandle source, int address) {
    return Cell.open(source, address, draft, keys.paillier().publicKey());
  }

  private void putHead(NodeHandle node, int address) {
    draft.put(Places.head(node.name()), node.sealHead(address));
  }

  private void putCell(NodeHandle source, int address, Cell cell) {
    String arc = keys.arcPlace(source, cell.target());
    draft.put(Places.cell(address), cell.seal(source, address, keys.paillier().publicKey()));
    draft.put(arc, keys.sealAddress(arc, address));
  }
}
