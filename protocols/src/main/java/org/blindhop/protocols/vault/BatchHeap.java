package org.blindhop.protocols.vault;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Words;

/**
 * Trees in which no entry is shorter than its parent. Many heaps are ordered in the same few
 * batches of comparisons, and what those show is kept, so an entry costs about one comparison.
 */
final class BatchHeap<V, T> {
  /** Groups grow until a batch has about so many comparisons, which cost less than a round trip. */
  private static final int COMPARISONS_PER_BATCH = 640;

  /** An item with its length. */
  static final class Entry<V, T> {
    final V length;
    final T item;
    private final List<Entry<V, T>> children = new ArrayList<>(0);

    private Entry(V length, T item) {
      this.length = length;
      this.item = item;
    }
  }

  private List<Entry<V, T>> roots = new ArrayList<>();
  private List<Entry<V, T>> front = List.of();
  private int frontSize = Integer.MAX_VALUE;

  void add(V length, T item) {
    roots.add(new Entry<>(length, item));
  }

  boolean isEmpty() {
    return roots.isEmpty();
  }

  /** Once it is ordered. Of equal ones the first that was added wins. */
  Entry<V, T> shortest() {
    return roots.get(0);
  }

  /** Once it is ordered: the last contenders for the top, which are among the shortest. */
  List<Entry<V, T>> front() {
    return front;
  }

  void limitFront(int size) {
    frontSize = size;
  }

  /** Takes the front out. What lies below it stays only under the entries that are named. */
  void removeFront(List<Entry<V, T>> keepBelow) {
    Set<Entry<V, T>> gone = new HashSet<>(front);
    roots =
        keepBelow.stream()
            .flatMap(entry -> entry.children.stream())
            .filter(child -> !gone.contains(child))
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Stale entries that lie deeper wait until they come up. */
  void removeRootsIf(Predicate<T> stale) {
    Deque<Entry<V, T>> unchecked = new ArrayDeque<>(roots);
    roots.clear();
    while (!unchecked.isEmpty()) {
      Entry<V, T> entry = unchecked.removeFirst();
      if (stale.test(entry.item)) {
        unchecked.addAll(entry.children);
      } else {
        roots.add(entry);
      }
    }
  }

  /** Makes each heap one tree. In a batch, all pairs within each group of roots are compared. */
  static <V> void order(List<? extends BatchHeap<V, ?>> heaps, Lengths<V> lengths) {
    List<BatchHeap<V, ?>> busy = new ArrayList<>(heaps);
    busy.forEach(heap -> heap.front = List.of());
    while (true) {
      busy.forEach(BatchHeap::noteFront);
      busy.removeIf(heap -> heap.roots.size() < 2);
      if (busy.isEmpty()) {
        return;
      }
      int allRoots = busy.stream().mapToInt(heap -> heap.roots.size()).sum();
      int groupSize = Math.max(2, 1 + 2 * COMPARISONS_PER_BATCH / allRoots);
      List<V> later = new ArrayList<>();
      List<V> earlier = new ArrayList<>();
      busy.forEach(heap -> heap.pairUp(groupSize, later, earlier));
      BitSet laterWins = lengths.areLess(later, earlier);
      PrimitiveIterator.OfInt pairs = IntStream.range(0, later.size()).iterator();
      busy.forEach(heap -> heap.link(groupSize, () -> laterWins.get(pairs.nextInt())));
    }
  }

  private void noteFront() {
    if (front.isEmpty() && roots.size() <= frontSize) {
      front = roots;
    }
  }

  /** Their winners are not much fewer than a front may be. */
  private List<List<Entry<V, T>>> groups(int largest) {
    int count = roots.size();
    int size =
        count <= frontSize ? largest : (int) Math.min(largest, Words.ceilDiv(count, frontSize));
    List<List<Entry<V, T>>> groups = new ArrayList<>();
    for (int from = 0; from < count; from += size) {
      groups.add(roots.subList(from, Math.min(count, from + size)));
    }
    return groups;
  }

  private void pairUp(int groupSize, List<V> later, List<V> earlier) {
    for (List<Entry<V, T>> group : groups(groupSize)) {
      for (int j = 1; j < group.size(); j++) {
        for (int i = 0; i < j; i++) {
          later.add(group.get(j).length);
          earlier.add(group.get(i).length);
        }
      }
    }
  }

  /** Each group becomes a chain, sorted by insertion. */
  private void link(int groupSize, BooleanSupplier laterWins) {
    List<Entry<V, T>> winners = new ArrayList<>();
    for (List<Entry<V, T>> group : groups(groupSize)) {
      List<Entry<V, T>> sorted = new ArrayList<>();
      for (Entry<V, T> entry : group) {
        int place = 0;
        for (int i = 0; i < sorted.size(); i++) {
          place += laterWins.getAsBoolean() ? 0 : 1;
        }
        sorted.add(place, entry);
      }
      for (int i = 1; i < sorted.size(); i++) {
        sorted.get(i - 1).children.add(sorted.get(i));
      }
      winners.add(sorted.get(0));
    }
    roots = winners;
  }
}
