package org.blindhop.protocols.vault;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.ot.RandomBits;

/**
 * The paper's Algorithm 1, a page at a time. Entries leave in the order of their places, which
 * tells nothing.
 */
public final class GraphEncryption implements EncryptedGraph {
  private static final int PAGE_ENTRIES = 512;

  private final VaultKeys keys;
  private final List<String> names;
  private final Arcs arcs;
  private final Map<String, byte[]> state;
  private final int[] arcAt;
  private final int[] nextOf;
  private final int[] heads;

  /**
   * Throws {@link IllegalArgumentException} past a vault's limits.
   *
   * @param real without loops or parallel arcs, and with both arcs of an undirected edge
   * @param padTo lists are filled up to a multiple of this
   */
  public GraphEncryption(
      VaultKeys keys, List<String> names, Arcs real, boolean undirected, int padTo) {
    RandomBits random = new RandomBits(new SecureRandom());
    VaultState.checkSize(names.size(), real.count());
    this.keys = keys;
    this.names = names;
    this.arcs = Padding.apply(names.size(), real, undirected, padTo, random);
    state = Map.of(Places.STATE, VaultState.of(names.size(), real, arcs, undirected).seal(keys));

    // Linking in the order of the shuffled addresses shuffles each list too.
    arcAt = random.permutation(arcs.count());
    nextOf = new int[arcAt.length];
    heads = new int[names.size()];
    Arrays.fill(heads, Cell.NONE);
    for (int address = 0; address < arcAt.length; address++) {
      nextOf[address] = heads[arcs.source(arcAt[address])];
      heads[arcs.source(arcAt[address])] = address;
    }
  }

  @Override
  public long bytes() {
    int dictionaryEntry = Places.head(new Token(0, 0)).length() + Seal.OVERHEAD_BYTES;
    long perArc =
        (long) Places.cell(0).length()
            + Cell.sealedBytes(keys.paillier().publicKey())
            + dictionaryEntry
            + Integer.BYTES;
    return arcAt.length * perArc
        + names.stream()
            .mapToLong(name -> 2 * dictionaryEntry + Integer.BYTES + VaultKeys.nameBytes(name))
            .sum()
        + Pages.bytes(state);
  }

  @Override
  public Entries state() {
    return Entries.of(state);
  }

  @Override
  public void run(Consumer<Map<String, byte[]>> pages) {
    List<NodeHandle> nodes = names.stream().map(keys::node).toList();
    IntFunction<NodeHandle> source = address -> nodes.get(arcs.source(arcAt[address]));
    IntFunction<NodeHandle> target = address -> nodes.get(arcs.target(arcAt[address]));
    table(
        pages,
        arcAt.length,
        address -> keys.arcPlace(source.apply(address), target.apply(address)),
        keys::sealAddress);
    table(
        pages,
        arcAt.length,
        Places::cell,
        (place, address) ->
            new Cell(
                    target.apply(address),
                    keys.paillier().encrypt(arcs.weight(arcAt[address])),
                    nextOf[address])
                .seal(source.apply(address), address, keys.paillier().publicKey()));
    table(
        pages,
        nodes.size(),
        node -> Places.head(nodes.get(node).name()),
        (place, node) -> nodes.get(node).sealHead(heads[node]));
    table(
        pages,
        nodes.size(),
        node -> Places.name(nodes.get(node).name()),
        (place, node) -> keys.sealName(place, names.get(node)));
    pages.accept(state);
  }

  private static void table(
      Consumer<Map<String, byte[]>> pages,
      int count,
      IntFunction<String> placeOf,
      BiFunction<String, Integer, byte[]> entryOf) {
    List<Map.Entry<String, Integer>> sorted =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(item -> Map.entry(placeOf.apply(item), item))
            .sorted(Map.Entry.comparingByKey())
            .toList();
    for (int from = 0; from < count; from += PAGE_ENTRIES) {
      pages.accept(
          new TreeMap<>(
              sorted.subList(from, Math.min(count, from + PAGE_ENTRIES)).parallelStream()
                  .collect(
                      Collectors.toMap(
                          Map.Entry::getKey,
                          item -> entryOf.apply(item.getKey(), item.getValue())))));
    }
  }
}
