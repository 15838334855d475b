package org.blindhop.plugin.live;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The relationships at one node, in the order of the nodes at their other ends, each with a value.
 * Parallel ones stand side by side, the oldest first.
 */
public final class Row<T> {
  /** One relationship. */
  record Entry<T>(int other, T value) {}

  private final int[] others;

  /** Only one, if they are all the very same, as where relationships have no properties. */
  private final Object[] values;

  @SuppressWarnings("ReferenceEquality") // It is only to save memory.
  Row(int[] others, Object[] values) {
    boolean allSame = values.length > 1;
    for (int i = 1; allSame && i < values.length; i++) {
      allSame = values[i] == values[0];
    }
    this.others = others;
    this.values = allSame ? new Object[] {values[0]} : values;
  }

  static <T> Row<T> empty() {
    return new Row<>(new int[0], new Object[0]);
  }

  public int size() {
    return others.length;
  }

  public int other(int entry) {
    return others[entry];
  }

  @SuppressWarnings("unchecked") // Only values of that type are put in.
  public T value(int entry) {
    return (T) values[values.length == 1 ? 0 : entry];
  }

  /** The first entry after those that are parallel to this one. */
  public int next(int entry) {
    int next = entry + 1;
    while (next < others.length && others[next] == others[entry]) {
      next++;
    }
    return next;
  }

  /** The first entry with a node, or with any later one. */
  public int firstWith(int other) {
    int low = 0;
    for (int high = others.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (others[middle] < other) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Parallel relationships count once. */
  public int neighbours() {
    int count = 0;
    for (int entry = 0; entry < others.length; entry = next(entry)) {
      count++;
    }
    return count;
  }

  Stream<T> valuesWith(int other) {
    return IntStream.range(firstWith(other), firstWith(other + 1)).mapToObj(this::value);
  }

  /**
   * This row with some entries more, and then some fewer, in one pass.
   *
   * @param likeness what a value must have in common with the one that is to be removed
   */
  Row<T> edited(List<Entry<T>> added, List<Entry<T>> removed, Function<T, Object> likeness) {
    Map<Entry<Object>, Integer> toRemove = new HashMap<>();
    IntHashSet affected = new IntHashSet();
    for (Entry<T> entry : removed) {
      toRemove.merge(new Entry<>(entry.other(), likeness.apply(entry.value())), 1, Integer::sum);
      affected.add(entry.other());
    }
    List<Entry<T>> sorted = added.stream().sorted(Comparator.comparingInt(Entry::other)).toList();
    int[] newOthers = new int[others.length + added.size()];
    Object[] newValues = new Object[newOthers.length];
    int count = 0;
    for (int old = 0, fresh = 0; old < others.length || fresh < sorted.size(); ) {
      boolean isOld =
          fresh == sorted.size()
              || (old < others.length && others[old] <= sorted.get(fresh).other());
      int other = isOld ? others[old] : sorted.get(fresh).other();
      T value = isOld ? value(old++) : sorted.get(fresh++).value();
      if (!affected.contains(other)
          || toRemove.merge(new Entry<>(other, likeness.apply(value)), -1, Integer::sum) < 0) {
        newOthers[count] = other;
        newValues[count++] = value;
      }
    }
    if (count != newOthers.length - removed.size()) {
      throw new IllegalStateException(
          "A commit removed a relationship that the index does not have.");
    }
    return new Row<>(Arrays.copyOf(newOthers, count), Arrays.copyOf(newValues, count));
  }
}
