package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.paillier.PaillierPublicKey;

/** All entries of one version of a vault, back at its owner. */
public final class VaultCopy {
  /** Nodes are numbered by their places in {@code keys}. */
  public record Graph(List<String> keys, Arcs arcs) {
    @Override
    public String toString() {
      return "a vault's graph";
    }
  }

  private record Unchanged(Map<String, byte[]> all) implements EncryptedGraph {
    @Override
    public long bytes() {
      return Pages.bytes(all);
    }

    @Override
    public Entries state() {
      return Entries.of(all);
    }

    @Override
    public void run(Consumer<Map<String, byte[]>> pages) {
      Pages.of(all::forEach, pages);
    }
  }

  /** So many weights of 64 bits fit one plaintext under the smaller Paillier key. */
  private static final int WEIGHTS_PER_PACK = 31;

  private static final int CELLS_AT_ONCE = 64 * WEIGHTS_PER_PACK;

  private final VaultKeys keys;
  private final Map<String, byte[]> all;
  private final Entries entries;

  public VaultCopy(VaultKeys keys, Map<String, byte[]> all) {
    this.keys = keys;
    this.all = all;
    this.entries = Entries.of(all);
  }

  public Entries entries() {
    return entries;
  }

  /** Without the padding. */
  public int arcCount() {
    return VaultState.open(keys, entries).realArcs;
  }

  /** Without the padding. {@code progress} hears of the arcs done, and may throw to cancel. */
  public Graph decrypt(IntConsumer progress) {
    Graph padded = withPadding(progress);
    Arcs.Builder real = new Arcs.Builder();
    Arcs arcs = padded.arcs();
    IntStream.range(0, arcs.count())
        .filter(arc -> arcs.weight(arc) != VaultState.NO_PATH)
        .forEach(arc -> real.add(arcs.source(arc), arcs.target(arc), arcs.weight(arc)));
    return new Graph(padded.keys(), real.build());
  }

  /**
   * The next version, with another proxy, or with empty text for the owner. In format 2 all lists
   * and pads get new keys. The padding stays, since two paddings would differ in just their arcs.
   */
  public EncryptedGraph withProxy(String proxy) {
    VaultState state = VaultState.open(keys, entries);
    state.updates++;
    state.changedProxy = Optional.of(proxy);
    Map<String, byte[]> kept = new TreeMap<>(all);
    if (keys.format() == VaultFormat.PAILLIER) {
      kept.put(Places.STATE, state.seal(keys));
      return new Unchanged(kept);
    }
    Graph graph = withPadding(arcs -> {});
    kept.keySet().removeIf(place -> !Places.isReceipt(place));
    return new ListEncryption(keys, graph.keys(), graph.arcs(), state, kept);
  }

  private Graph withPadding(IntConsumer progress) {
    VaultState state = VaultState.open(keys, entries);
    List<String> names =
        all.keySet().stream()
            .filter(Places::isName)
            .map(place -> keys.openName(place, entries.get(place)))
            .sorted()
            .toList();
    Map<Token, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(keys.pseudonym(name), numbers.size()));
    ToIntFunction<NodeHandle> numberOf =
        node -> Optional.ofNullable(numbers.get(node.name())).orElseThrow(Seal::damaged);
    Arcs arcs =
        keys.format() == VaultFormat.PAILLIER
            ? readCells(names, numberOf, state, progress)
            : readLists(names, numberOf, state, progress);
    // A copy that lacks something must not pass for the whole graph.
    if (names.size() != state.nodes
        || IntStream.range(0, arcs.count())
                .filter(arc -> arcs.weight(arc) != VaultState.NO_PATH)
                .count()
            != state.realArcs) {
      throw Seal.damaged();
    }
    return new Graph(names, arcs);
  }

  private Arcs readLists(
      List<String> names,
      ToIntFunction<NodeHandle> numberOf,
      VaultState state,
      IntConsumer progress) {
    PadKey pads = keys.padKey(state.epoch);
    Arcs.Builder arcs = new Arcs.Builder();
    for (int node = 0; node < names.size(); node++) {
      List<ListCell> cells =
          keys.list(state.epoch, Direction.OUT, keys.pseudonym(names.get(node))).readAll(entries);
      for (ListCell cell : cells) {
        arcs.add(node, numberOf.applyAsInt(cell.far()), pads.unmask(cell.weight()));
      }
      progress.accept(cells.size());
    }
    return arcs.build();
  }

  private Arcs readCells(
      List<String> names,
      ToIntFunction<NodeHandle> numberOf,
      VaultState state,
      IntConsumer progress) {
    IntStream.Builder sources = IntStream.builder();
    IntStream.Builder targets = IntStream.builder();
    LongStream.Builder weights = LongStream.builder();
    List<BigInteger> waiting = new ArrayList<>();
    for (int node = 0, count = 0; node < names.size(); node++) {
      NodeHandle source = keys.node(names.get(node));
      for (int address = source.head(entries); address != Cell.NONE; ) {
        if (++count > state.cells) {
          throw Seal.damaged();
        }
        Cell cell = Cell.open(source, address, entries, keys.paillier().publicKey());
        address = cell.next();
        sources.add(node);
        targets.add(numberOf.applyAsInt(cell.target()));
        waiting.add(cell.weight());
        if (waiting.size() == CELLS_AT_ONCE) {
          decryptAll(waiting).forEach(weights);
          waiting.clear();
          progress.accept(CELLS_AT_ONCE);
        }
      }
    }
    decryptAll(waiting).forEach(weights);
    return new Arcs(
        sources.build().toArray(), targets.build().toArray(), weights.build().toArray());
  }

  private LongStream decryptAll(List<BigInteger> ciphertexts) {
    return IntStream.range(0, (int) Words.ceilDiv(ciphertexts.size(), WEIGHTS_PER_PACK))
        .parallel()
        .map(pack -> pack * WEIGHTS_PER_PACK)
        .mapToObj(
            from ->
                decryptPacked(
                    ciphertexts.subList(
                        from, Math.min(ciphertexts.size(), from + WEIGHTS_PER_PACK))))
        .toList()
        .stream()
        .flatMapToLong(Arrays::stream);
  }

  /** Packing a ciphertext costs a small part of decrypting it. */
  private long[] decryptPacked(List<BigInteger> ciphertexts) {
    PaillierPublicKey key = keys.paillier().publicKey();
    BigInteger packed = BigInteger.ONE;
    for (BigInteger ciphertext : ciphertexts) {
      packed = key.add(key.shiftLeft(packed, Long.SIZE), ciphertext);
    }
    BigInteger plain = keys.paillier().decrypt(packed);
    return IntStream.rangeClosed(1, ciphertexts.size())
        .mapToLong(i -> plain.shiftRight((ciphertexts.size() - i) * Long.SIZE).longValue())
        .toArray();
  }
}
