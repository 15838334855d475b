package org.blindhop.protocols.vault;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.AbortException;

/** An owner's query in format 2. It searches the lists itself, or reads what the host has found. */
public final class ListQuery {
  private record PlainLengths(PadKey pads) implements Lengths<Long> {
    @Override
    public Long constant(long value) {
      return value;
    }

    @Override
    public Long plus(Long length, MaskedWeight arc) {
      return length + pads.unmask(arc);
    }

    @Override
    public Long sum(Long a, Long b) {
      return a + b;
    }

    @Override
    public BitSet areLess(List<Long> left, List<Long> right) {
      BitSet less = new BitSet();
      IntStream.range(0, left.size()).filter(i -> left.get(i) < right.get(i)).forEach(less::set);
      return less;
    }
  }

  private final VaultKeys keys;
  private final Entries atHost;
  private final VaultState state;
  private final PadKey pads;
  private final ArcList source;
  private final ArcList target;
  private final Map<Token, byte[]> sealedKeys = new HashMap<>();

  /** Takes a round trip, to look for both ends. */
  public ListQuery(VaultKeys keys, Entries atHost, String sourceKey, String targetKey) {
    this.keys = keys;
    this.atHost = atHost;
    this.state = VaultState.open(keys, atHost);
    this.pads = keys.padKey(state.epoch);
    this.source = keys.list(state.epoch, Direction.OUT, keys.pseudonym(sourceKey));
    this.target =
        keys.list(state.epoch, Direction.backwards(state.undirected), keys.pseudonym(targetKey));
    fetch(List.of(source().name(), target().name()), List.of());
  }

  public NodeHandle source() {
    return source.node();
  }

  public NodeHandle target() {
    return target.node();
  }

  public boolean has(NodeHandle end) {
    return sealedKeys.containsKey(end.name());
  }

  /** With the padding. */
  public int arcCount() {
    return state.cells;
  }

  /** With the owner as the proxy. The host gets no key to any list. */
  public Walk<String, Long> search(IntConsumer progress) {
    Walk<Token, MaskedWeight> path =
        new TwoWaySearch<>(
                source,
                target,
                new PlainLengths(pads),
                lists -> fetch(lists.stream().map(list -> list.node().name()).toList(), lists),
                progress)
            .run();
    return decrypt(path);
  }

  /** What {@link SharedSearch} gave. */
  public Walk<String, Long> read(List<byte[]> steps) {
    Walk<Token, MaskedWeight> path = SharedSearch.pathOf(steps);
    List<Token> nodes = path.nodes();
    if (!nodes.isEmpty()
        && !(nodes.get(0).equals(source().name())
            && nodes.get(nodes.size() - 1).equals(target().name()))) {
      throw new AbortException("It found a path between other nodes.");
    }
    return decrypt(path);
  }

  /** Keys come with the lists, since asking for them afterwards would show the host the path. */
  private Entries fetch(List<Token> nodes, List<ArcList> lists) {
    List<Token> unknown = nodes.stream().filter(node -> !sealedKeys.containsKey(node)).toList();
    List<String> places =
        Stream.concat(unknown.stream().map(Places::name), lists.stream().map(ArcList::place))
            .distinct()
            .sorted()
            .toList();
    Entries batch = atHost.batch(places);
    unknown.forEach(
        node -> batch.find(Places.name(node)).ifPresent(key -> sealedKeys.put(node, key)));
    return batch;
  }

  private Walk<String, Long> decrypt(Walk<Token, MaskedWeight> path) {
    fetch(path.nodes(), List.of());
    return new Walk<>(
        path.nodes().stream().map(this::keyOf).toList(),
        path.weights().stream().map(pads::unmask).toList());
  }

  private String keyOf(Token node) {
    return keys.openName(
        Places.name(node), Optional.ofNullable(sealedKeys.get(node)).orElseThrow(Seal::damaged));
  }
}
