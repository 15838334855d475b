package org.blindhop.protocols.vault;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.garbled.Comparer;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.jheaps.AddressableHeap;
import org.jheaps.tree.FibonacciHeap;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 2: Dijkstra's algorithm over ciphertexts.
 *
 * <p>An arc is tried by a fresh, masked ciphertext, so the proxy cannot tell where it leads unless
 * it wins. Only the heap compares by shares, which spares it all decryption.
 */
public final class HostSearch {
  /** The best way to a node so far. {@code entry} is in the heap until the node is settled. */
  private final class Visit {
    final NodeHandle node;
    @Nullable Visit previous;
    BigInteger lastArc = BigInteger.ONE;
    BigInteger distance = BigInteger.ONE;
    @Nullable BigInteger negated;
    AddressableHeap.@Nullable Handle<Integer, Visit> entry;
    boolean settled;

    Visit(NodeHandle node) {
      this.node = node;
    }

    /** How a new distance differs from the best; for the first, that distance itself. */
    BigInteger changeTo(BigInteger candidate) {
      if (entry == null) {
        return candidate;
      }
      if (negated == null) {
        negated = key.negate(distance);
      }
      return key.add(candidate, negated);
    }
  }

  private final Entries entries;
  private final PaillierPublicKey key;
  private final Comparer comparer;
  private final DistanceOrder order;
  private final AddressableHeap<Integer, Visit> heap;
  private final Map<Token, Visit> visits = new HashMap<>();
  private final IntConsumer progress;

  /** {@code progress} hears of each batch of arcs that is tried, and may throw to cancel. */
  public HostSearch(
      Entries entries, PaillierPublicKey key, Comparer comparer, IntConsumer progress) {
    this.entries = entries;
    this.key = key;
    this.comparer = comparer;
    this.order = new DistanceOrder(comparer);
    this.heap = new FibonacciHeap<>(order);
    this.progress = progress;
  }

  /** Runs once. In a padded vault it ends at the first node that only padding leads to. */
  public EncryptedPath run(NodeHandle source, Token target, boolean padded) {
    Visit nearest = visit(source);
    while (!nearest.node.name().equals(target)) {
      nearest.settled = true;
      relaxArcs(nearest);
      if (heap.isEmpty()
          || (padded && !comparer.isBelow(heap.findMin().getKey(), VaultState.NO_PATH))) {
        comparer.finish();
        return EncryptedPath.NONE;
      }
      nearest = heap.deleteMin().getValue();
    }
    comparer.finish();
    return pathTo(nearest);
  }

  private void relaxArcs(Visit from) {
    List<Cell> batch = new ArrayList<>();
    for (int address = from.node.head(entries), length = 0; address != Cell.NONE; length++) {
      if (length == VaultState.MAX_CELLS) {
        throw Seal.damaged();
      }
      Cell cell = Cell.open(from.node, address, entries, key);
      address = cell.next();
      if (!visit(cell.target()).settled) {
        batch.add(cell);
      }
      if (batch.size() == comparer.mostValuesAtOnce()
          || (address == Cell.NONE && !batch.isEmpty())) {
        relax(from, batch);
        batch.clear();
      }
    }
  }

  private void relax(Visit from, List<Cell> arcs) {
    progress.accept(arcs.size());
    List<Visit> targets = arcs.stream().map(arc -> visit(arc.target())).toList();
    List<BigInteger> candidates =
        arcs.stream().map(arc -> key.add(from.distance, arc.weight())).toList();
    List<Comparer.Shared> changes =
        comparer.share(
            IntStream.range(0, arcs.size())
                .parallel()
                .mapToObj(i -> targets.get(i).changeTo(candidates.get(i)))
                .toList());
    for (int i = 0; i < arcs.size(); i++) {
      Visit to = targets.get(i);
      if (to.entry == null) {
        to.entry = heap.insert(changes.get(i).number(), to);
      } else if (changes.get(i).negative()) {
        int lowered = comparer.sum(to.entry.getKey(), changes.get(i).number());
        order.noteLess(lowered, to.entry.getKey());
        to.entry.decreaseKey(lowered);
      } else {
        continue;
      }
      to.previous = from;
      to.lastArc = arcs.get(i).weight();
      to.distance = candidates.get(i);
      to.negated = null;
    }
  }

  private Visit visit(NodeHandle node) {
    return visits.computeIfAbsent(node.name(), name -> new Visit(node));
  }

  private static EncryptedPath pathTo(Visit target) {
    List<Visit> backwards =
        Stream.iterate(target, Objects::nonNull, visit -> visit.previous).toList();
    return new EncryptedPath(
        new Walk<>(
                backwards.stream().map(visit -> visit.node.name()).toList(),
                backwards.stream()
                    .limit(backwards.size() - 1L)
                    .map(visit -> visit.lastArc)
                    .toList())
            .reversed());
  }
}
