package org.blindhop.protocols.vault;

import java.util.Map;

/**
 * One change to a vault, worked out by its owner from a few entries. Nothing changes until the host
 * applies {@link #writes}, all or none.
 */
public final class Update {
  private final VaultKeys keys;
  private final Draft draft;
  private final VaultState state;
  private final ArcStore arcs;

  public Update(VaultKeys keys, Entries atHost) {
    this.keys = keys;
    this.draft = new Draft(atHost);
    this.state = VaultState.open(keys, draft);
    this.arcs =
        keys.format() == VaultFormat.PAILLIER
            ? new CellArray(keys, state, draft)
            : new ListStore(keys, state, draft);
    state.updates++;
  }

  /**
   * Gives this update its id. Returns false if one with that id has been applied.
   *
   * @param lasting remember the id for good, and not only until the next update
   */
  public boolean claim(String id, boolean lasting) {
    Token token = keys.update(id);
    String receipt = Places.receipt(token);
    if (state.lastUpdate.equals(token) || (lasting && draft.find(receipt).isPresent())) {
      return false;
    }
    state.lastUpdate = token;
    if (lasting) {
      draft.put(receipt, new byte[1]);
    }
    return true;
  }

  /** Makes the vault count as newer than every copy that has up to so many updates. */
  public void supersede(long updates) {
    state.updates = Math.max(state.updates, updates + 1);
  }

  /**
   * Adds nodes that are new. If the arc exists the lighter weight stays, and the host cannot tell
   * which that is.
   */
  public void addArc(String from, String to, long weight) {
    draft.readAhead(arcs.firstPlaces(from, to));
    addNode(from);
    addNode(to);
    if (!from.equals(to)) {
      long old = arcs.weight(from, to);
      state.noteWeight(weight);
      state.realArcs += old == VaultState.NO_PATH ? 1 : 0;
      arcs.put(from, to, Math.min(weight, old));
    }
  }

  /** Returns false if there is no such arc. */
  public boolean removeArc(String from, String to) {
    draft.readAhead(arcs.firstPlaces(from, to));
    if (draft.find(namePlace(from)).isEmpty() || arcs.weight(from, to) == VaultState.NO_PATH) {
      return false;
    }
    arcs.remove(from, to);
    state.realArcs--;
    return true;
  }

  /**
   * An empty entry is to be deleted. Throws {@link IllegalArgumentException} past a vault's limits.
   */
  public Map<String, byte[]> writes() {
    state.checkLimits();
    draft.put(Places.STATE, state.seal(keys));
    return draft.writes();
  }

  /** What the vault has once the writes are applied. */
  public Revision revision() {
    return state.revision();
  }

  public int nodeCount() {
    return state.nodes;
  }

  /** Without the padding. */
  public int arcCount() {
    return state.realArcs;
  }

  private void addNode(String key) {
    String place = namePlace(key);
    if (draft.find(place).isEmpty()) {
      draft.put(place, keys.sealName(place, key));
      arcs.addNode(key);
      state.nodes++;
    }
  }

  private String namePlace(String key) {
    return Places.name(keys.pseudonym(key));
  }
}
