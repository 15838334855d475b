package org.blindhop.protocols.vault;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.ot.RandomBits;

/** The arcs of format 2: each is in a list at its source and, if directed, in one at its target. */
final class ListStore implements ArcStore {
  private final VaultKeys keys;
  private final VaultState state;
  private final Draft draft;
  private final PadKey pads;
  private final RandomBits random = new RandomBits(new SecureRandom());

  ListStore(VaultKeys keys, VaultState state, Draft draft) {
    this.keys = keys;
    this.state = state;
    this.draft = draft;
    this.pads = keys.padKey(state.epoch);
  }

  @Override
  public List<String> firstPlaces(String from, String to) {
    return List.of(
        Places.name(keys.pseudonym(from)),
        Places.name(keys.pseudonym(to)),
        list(Direction.OUT, from).place(0),
        list(Direction.backwards(state.undirected), to).place(0));
  }

  @Override
  public void addNode(String key) {
    Direction.stored(state.undirected)
        .forEach(direction -> list(direction, key).create(List.of(), draft::put));
  }

  @Override
  public long weight(String from, String to) {
    return find(from, to).map(cell -> pads.unmask(cell.weight())).orElse(VaultState.NO_PATH);
  }

  @Override
  public void put(String from, String to, long weight) {
    state.cells += find(from, to).isPresent() ? 0 : 1;
    replace(from, to, Optional.of(weight));
  }

  @Override
  public void remove(String from, String to) {
    state.cells--;
    replace(from, to, Optional.empty());
  }

  private Optional<ListCell> find(String from, String to) {
    return list(Direction.OUT, from).find(keys.pseudonym(to), draft);
  }

  private void replace(String from, String to, Optional<Long> weight) {
    for (Direction direction : Direction.stored(state.undirected)) {
      NodeHandle far = list(direction, direction == Direction.OUT ? to : from).node();
      list(direction, direction == Direction.OUT ? from : to)
          .replace(
              far.name(), weight.map(plain -> new ListCell(far, pads.mask(plain, random))), draft);
    }
  }

  private ArcList list(Direction direction, String key) {
    return keys.list(state.epoch, direction, keys.pseudonym(key));
  }
}
