package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.Arrays;
import java.util.Optional;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * Brings sketches or exact labels up to new nodes and arcs (after Akiba, Iwata and Yoshida 2014).
 * The centres of an arc's near end take up their searches at its far end, and stop where a build
 * would have stopped.
 */
final class SketchGrowth {
  /** A few seconds, since growth cannot be cancelled and shows no progress. */
  private static final long MAX_STEPS = 1L << 29;

  /** Changed rows are copies, which may take half the entries again, or this many. */
  private static final long COPIES_FOR_ANY_GRAPH = 1 << 22;

  private final Sketches old;
  private final int sketchSize;
  private final Graph graph;
  private final Search search;
  private final IntObjectHashMap<Entries> rows = new IntObjectHashMap<>();
  private long entriesRead;
  private long entriesCopied;

  SketchGrowth(Sketches old, int sketchSize, Graph grown) {
    this.old = old;
    this.sketchSize = sketchSize;
    this.graph = grown;
    this.search = new Search(grown);
  }

  /** Takes both arcs of each new edge. Empty if they change so much that a build is due. */
  Optional<Sketches> by(Arcs added) {
    for (int node = old.nodeCount(); node < graph.nodeCount(); node++) {
      rows.put(node, Entries.NONE.with(node, 0));
    }
    for (int arc = 0; arc < added.count() && isWithinBudget(); arc++) {
      Entries near = row(added.source(arc));
      for (int i = 0; i < near.count(); i++) {
        resume(
            near.centres[i],
            added.target(arc),
            Distances.add(near.distances[i], added.weight(arc)));
      }
    }
    return isWithinBudget() ? Optional.of(old.with(graph.nodeCount(), rows)) : Optional.empty();
  }

  boolean hasChanged(int node) {
    return rows.containsKey(node);
  }

  private void resume(int centre, int start, long startDistance) {
    Entries own = row(centre < old.nodeCount() ? old.nodeOf(centre) : centre);
    search.restart(start, startDistance);
    for (int node = search.next(); node != Search.DONE && isWithinBudget(); node = search.next()) {
      Entries row = row(node);
      long distance = search.distance(node);
      int known = Arrays.binarySearch(row.centres, centre);
      boolean needless =
          (known >= 0 && row.distances[known] <= distance)
              || (old.isExact()
                  ? isCovered(own, row, centre, distance)
                  : isOutranked(row, centre, distance));
      if (!needless) {
        entriesCopied += rows.put(node, row.with(centre, distance)) == null ? row.count() + 1 : 1;
        search.expand(node);
      }
    }
  }

  /** Whether a higher hub of both gives as short a way. */
  private static boolean isCovered(Entries own, Entries row, int centre, long distance) {
    for (int i = 0, j = 0; i < own.count() && j < row.count() && row.centres[j] < centre; ) {
      int order = Integer.compare(own.centres[i], row.centres[j]);
      if (order == 0 && Distances.add(own.distances[i], row.distances[j]) <= distance) {
        return true;
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return false;
  }

  private boolean isOutranked(Entries row, int centre, long distance) {
    int asNear = 0;
    for (int i = 0; i < row.count() && row.centres[i] < centre; i++) {
      asNear += row.distances[i] <= distance ? 1 : 0;
    }
    return asNear >= sketchSize;
  }

  private Entries row(int node) {
    Entries row = rows.containsKey(node) ? rows.get(node) : old.row(node);
    entriesRead += row.count();
    return row;
  }

  private boolean isWithinBudget() {
    return entriesRead / 2 + search.steps() <= MAX_STEPS
        && entriesCopied <= Math.max(COPIES_FOR_ANY_GRAPH, old.size() / 2);
  }
}
