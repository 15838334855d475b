package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.garbled.BatchComparer;
import org.jspecify.annotations.Nullable;

/** A host's search in format 2, on lengths that it shares with a third party. */
public final class SharedSearch {
  private record SharedLengths(BatchComparer comparer) implements Lengths<Integer> {
    @Override
    public Integer constant(long value) {
      return comparer.constant(value);
    }

    @Override
    public Integer plus(Integer length, MaskedWeight arc) {
      return comparer.plus(length, arc.share(), arc.nonce().high(), arc.nonce().low());
    }

    @Override
    public Integer sum(Integer a, Integer b) {
      return comparer.sum(a, b);
    }

    @Override
    public BitSet areLess(List<Integer> left, List<Integer> right) {
      return comparer.areLess(left, right);
    }
  }

  private SharedSearch() {}

  /**
   * Returns the path for {@link ListQuery#read}: each node's pseudonym and, but for the last, the
   * masked weight of the arc that leaves it. {@code progress} hears of the arcs that are tried.
   */
  public static List<byte[]> run(
      Session withProxy,
      Entries entries,
      boolean undirected,
      NodeHandle source,
      NodeHandle target,
      IntConsumer progress) {
    BatchComparer comparer = new BatchComparer(withProxy);
    Walk<Token, MaskedWeight> path =
        new TwoWaySearch<>(
                new ArcList(Direction.OUT, source),
                new ArcList(Direction.backwards(undirected), target),
                new SharedLengths(comparer),
                lists -> entries,
                progress)
            .run();
    comparer.finish();
    return IntStream.range(0, path.nodes().size())
        .mapToObj(
            i ->
                step(path.nodes().get(i), i < path.weights().size() ? path.weights().get(i) : null))
        .toList();
  }

  private static byte[] step(Token node, @Nullable MaskedWeight leaving) {
    if (leaving == null) {
      return node.bytes();
    }
    ByteBuffer out = ByteBuffer.allocate(Token.BYTES + MaskedWeight.BYTES);
    leaving.write(out.put(node.bytes()));
    return out.array();
  }

  static Walk<Token, MaskedWeight> pathOf(List<byte[]> steps) {
    List<Token> nodes = new ArrayList<>();
    List<MaskedWeight> weights = new ArrayList<>();
    for (byte[] step : steps) {
      boolean last = nodes.size() == steps.size() - 1;
      if (step.length != Token.BYTES + (last ? 0 : MaskedWeight.BYTES)) {
        throw new AbortException("It sent a path that is not valid.");
      }
      ByteBuffer in = ByteBuffer.wrap(step);
      nodes.add(Token.read(in));
      if (!last) {
        weights.add(MaskedWeight.read(in));
      }
    }
    return new Walk<>(nodes, weights);
  }
}
