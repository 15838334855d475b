package org.blindhop.plugin.sketch;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.NodeTable;

/** The sketches of one version's keywords. Those of common keywords are kept, within a budget. */
public final class KeywordSketches {
  /** The nodes of a rarer keyword are quicker to look at one by one. */
  private static final int FEWEST_NODES = 16;

  /** A few milliseconds of merging. */
  private static final int ENTRIES_TO_MERGE_IN_A_QUERY = 1 << 15;

  private final KeywordTable table;
  private final Sketches sketches;
  private final long budget;
  private final Map<String, KeywordSketch> kept = new ConcurrentHashMap<>();
  private long keptEntries;

  private KeywordSketches(KeywordTable table, Sketches sketches, long budget) {
    this.table = table;
    this.sketches = sketches;
    this.budget = budget;
  }

  /**
   * With exact labels a common keyword's sketch is huge, and a search finds its nodes at once. So
   * there the budget goes to the others.
   */
  static KeywordSketches of(NodeTable nodes, Sketches sketches, long budget, Progress progress) {
    KeywordSketches all = new KeywordSketches(new KeywordTable(nodes), sketches, budget);
    progress.phase("keyword sketches", all.table.size());
    for (String keyword : all.table.commonestFirst()) {
      if (!all.isRare(keyword)
          && !all.isQuickerToSearch(keyword)
          && all.hasRoomFor(all.entriesOf(keyword))) {
        all.of(keyword);
      }
      progress.advance(1);
    }
    return all;
  }

  /** Takes over the sketches whose nodes are as they were. The others are merged on first use. */
  KeywordSketches after(
      KeywordTable newTable, Sketches grown, IntPredicate changed, long newBudget) {
    KeywordSketches next = new KeywordSketches(newTable, grown, newBudget);
    kept.forEach(
        (keyword, sketch) -> {
          int[] members = next.table.nodesWith(keyword);
          if (Arrays.equals(members, table.nodesWith(keyword))
              && Arrays.stream(members).noneMatch(changed)) {
            next.keep(keyword, sketch);
          }
        });
    return next;
  }

  KeywordTable table() {
    return table;
  }

  KeywordSketch of(String keyword) {
    KeywordSketch sketch = kept.get(keyword);
    if (sketch == null) {
      sketch = new KeywordSketch(sketches, table.nodesWith(keyword));
      keep(keyword, sketch);
    }
    return sketch;
  }

  public boolean isRare(String keyword) {
    return table.nodesWith(keyword).length < FEWEST_NODES;
  }

  /** Whether an exact search for the nearest of its nodes beats merging their labels. */
  public boolean isQuickerToSearch(String keyword) {
    return sketches.isExact()
        && !kept.containsKey(keyword)
        && entriesOf(keyword) > ENTRIES_TO_MERGE_IN_A_QUERY;
  }

  /** By the mean size of a node's sketch. */
  private long entriesOf(String keyword) {
    return (long) table.nodesWith(keyword).length
        * sketches.size()
        / Math.max(1, sketches.nodeCount());
  }

  private synchronized boolean hasRoomFor(long entries) {
    return keptEntries + entries <= budget;
  }

  private synchronized void keep(String keyword, KeywordSketch sketch) {
    if (!isRare(keyword)
        && hasRoomFor(sketch.entryCount())
        && kept.putIfAbsent(keyword, sketch) == null) {
      keptEntries += sketch.entryCount();
    }
  }
}
