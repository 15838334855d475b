package org.blindhop.plugin.live;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A row for each node. */
public final class Rows<T> {
  private final Pages<Row<T>> rows;
  private final Row<T> empty = Row.empty();

  private Rows(Pages<Row<T>> rows) {
    this.rows = rows;
  }

  static <T> Rows<T> none() {
    return new Rows<>(Pages.empty());
  }

  /** Entry i leads from node {@code from[i]} to {@code to[i]}; with {@code bothWays} back too. */
  static <T> Rows<T> of(
      int nodes, IntArrayList from, IntArrayList to, List<T> values, boolean bothWays) {
    int[] sizes = new int[nodes];
    for (int i = 0; i < from.size(); i++) {
      sizes[from.get(i)]++;
      sizes[to.get(i)] += bothWays ? 1 : 0;
    }
    // Each holds the other node, then the entry's number, so that sorting them sorts the row.
    long[][] packed = new long[nodes][];
    Arrays.setAll(packed, node -> new long[sizes[node]]);
    for (int i = 0; i < from.size(); i++) {
      packed[from.get(i)][--sizes[from.get(i)]] = (long) to.get(i) << Integer.SIZE | i;
      if (bothWays) {
        packed[to.get(i)][--sizes[to.get(i)]] = (long) from.get(i) << Integer.SIZE | i;
      }
    }
    Pages.Editor<Row<T>> rows = Pages.<Row<T>>empty().edit();
    long[] done = new long[0];
    for (int node = 0; node < nodes; node++) {
      long[] entries = packed[node];
      packed[node] = done;
      if (entries.length > 0) {
        Arrays.sort(entries);
        int[] others = new int[entries.length];
        Object[] own = new Object[entries.length];
        for (int i = 0; i < entries.length; i++) {
          others[i] = (int) (entries[i] >>> Integer.SIZE);
          own[i] = values.get((int) entries[i]);
        }
        rows.set(node, new Row<>(others, own));
      }
    }
    return new Rows<>(rows.finish());
  }

  public Row<T> at(int node) {
    Row<T> row = rows.get(node);
    return row == null ? empty : row;
  }

  /**
   * The nodes whose rows may differ. Between versions of one graph those are the ones that changed.
   */
  public IntStream differences(Rows<T> other) {
    return rows.differences(other.rows);
  }

  /**
   * @param likeness what a value must have in common with the one that is to be removed
   */
  Editor<T> edit(Function<T, Object> likeness) {
    return new Editor<>(rows.edit(), likeness);
  }

  /** Gathers each node's changes, so that a hub's row is copied once and not for each. */
  static final class Editor<T> {
    private record Edits<T>(List<Row.Entry<T>> added, List<Row.Entry<T>> removed) {}

    private final Pages.Editor<Row<T>> rows;
    private final Function<T, Object> likeness;
    private final Map<Integer, Edits<T>> waiting = new HashMap<>();

    private Editor(Pages.Editor<Row<T>> rows, Function<T, Object> likeness) {
      this.rows = rows;
      this.likeness = likeness;
    }

    void change(boolean added, int node, int other, T value) {
      Edits<T> edits =
          waiting.computeIfAbsent(
              node, unused -> new Edits<>(new ArrayList<>(), new ArrayList<>()));
      (added ? edits.added() : edits.removed()).add(new Row.Entry<>(other, value));
    }

    /** A node's row with all changes so far. */
    Row<T> at(int node) {
      Row<T> row = Objects.requireNonNullElseGet(rows.get(node), Row::empty);
      Edits<T> edits = waiting.remove(node);
      if (edits == null) {
        return row;
      }
      Row<T> edited = row.edited(edits.added(), edits.removed(), likeness);
      rows.set(node, edited.size() == 0 ? null : edited);
      return edited;
    }

    Rows<T> finish() {
      List.copyOf(waiting.keySet()).forEach(this::at);
      return new Rows<>(rows.finish());
    }
  }
}
