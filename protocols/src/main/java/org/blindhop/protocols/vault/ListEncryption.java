package org.blindhop.protocols.vault;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.ot.RandomBits;

/** Makes the entries of format 2, under a new epoch. They leave in the order of their places. */
final class ListEncryption implements EncryptedGraph {
  private final VaultKeys keys;
  private final List<String> names;
  private final Arcs arcs;
  private final VaultState state;
  private final Map<String, byte[]> rest;
  private final RandomBits random = new RandomBits(new SecureRandom());

  /** {@code arcs} includes the padding. */
  ListEncryption(
      VaultKeys keys,
      List<String> names,
      Arcs arcs,
      VaultState state,
      Map<String, byte[]> receipts) {
    this.keys = keys;
    this.names = names;
    this.arcs = arcs;
    this.state = state;
    state.epoch = Token.random(random);
    rest = new TreeMap<>(receipts);
    rest.put(Places.STATE, state.seal(keys));
  }

  static ListEncryption ofNew(
      VaultKeys keys, List<String> names, Arcs real, boolean undirected, int padTo) {
    VaultState.checkSize(names.size(), real.count());
    RandomBits random = new RandomBits(new SecureRandom());
    Arcs padded =
        undirected
            ? Padding.apply(names.size(), real, true, padTo, random)
            : Padding.applyAtBothEnds(names.size(), real, padTo, random);
    return new ListEncryption(
        keys, names, padded, VaultState.of(names.size(), real, padded, undirected), Map.of());
  }

  @Override
  public long bytes() {
    int nameEntry = Places.name(new Token(0, 0)).length() + Seal.OVERHEAD_BYTES;
    return Direction.stored(state.undirected).stream()
            .flatMapToInt(direction -> Arrays.stream(degrees(along(direction))))
            .mapToLong(ArcList::bytes)
            .sum()
        + names.stream().mapToLong(name -> (long) nameEntry + VaultKeys.nameBytes(name)).sum()
        + Pages.bytes(rest);
  }

  @Override
  public Entries state() {
    return Entries.of(rest);
  }

  @Override
  public void run(Consumer<Map<String, byte[]>> pages) {
    List<Token> pseudonyms = names.stream().map(keys::pseudonym).toList();
    List<Integer> order =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparing(pseudonyms::get, Token.ORDER))
            .toList();
    Pages.of(
        out -> {
          if (!state.undirected) {
            writeLists(Direction.IN, pseudonyms, order, out);
          }
          for (int node : order) {
            String place = Places.name(pseudonyms.get(node));
            out.accept(place, keys.sealName(place, names.get(node)));
          }
          writeLists(Direction.OUT, pseudonyms, order, out);
          rest.forEach(out);
        },
        pages);
  }

  private void writeLists(
      Direction direction,
      List<Token> pseudonyms,
      List<Integer> order,
      BiConsumer<String, byte[]> out) {
    PadKey pads = keys.padKey(state.epoch);
    List<ArcList> lists =
        pseudonyms.stream().map(node -> keys.list(state.epoch, direction, node)).toList();
    Arcs leaving = along(direction);
    int[] unfilled = degrees(leaving);
    int[][] arcsOf = Arrays.stream(unfilled).mapToObj(int[]::new).toArray(int[][]::new);
    for (int arc = 0; arc < leaving.count(); arc++) {
      arcsOf[leaving.source(arc)][--unfilled[leaving.source(arc)]] = arc;
    }
    IntFunction<ListCell> cellOf =
        arc ->
            new ListCell(
                lists.get(leaving.target(arc)).node(), pads.mask(leaving.weight(arc), random));
    for (int node : order) {
      lists.get(node).create(Arrays.stream(arcsOf[node]).mapToObj(cellOf).toList(), out);
    }
  }

  private Arcs along(Direction direction) {
    return direction == Direction.OUT ? arcs : arcs.reversed();
  }

  private int[] degrees(Arcs leaving) {
    return Padding.degrees(names.size(), leaving);
  }
}
