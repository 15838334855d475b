package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.BitSet;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.protocols.graph.Arcs;

/**
 * Frontiers where every arc weighs 1, by 64 breadth-first searches that share their passes: each
 * node has a word, and each search a bit in it (Then et al. 2014).
 */
final class ParallelFrontierSearch implements Frontiers {
  // A node's words lie together, so that a visit costs one cache miss.
  private static final int SEEN = 0;
  private static final int ARRIVING = 1;
  private static final int ARRIVING_PAST_KEPT = 2;
  private static final int WORDS = 4;

  private final Graph graph;
  private final BitSet kept;
  private final long[] state;
  private final IntArrayList touched = new IntArrayList();
  private final IntArrayList level = new IntArrayList();
  private final LongArrayList searchesAt = new LongArrayList();
  private final LongArrayList pastKeptAt = new LongArrayList();
  private final IntArrayList nextLevel = new IntArrayList();
  private long steps;

  ParallelFrontierSearch(Graph graph, BitSet kept) {
    this.graph = graph;
    this.kept = kept;
    this.state = new long[WORDS * graph.nodeCount()];
  }

  @Override
  public void addArcsOf(int[] sources, Arcs.Builder arcs) {
    for (int search = 0; search < sources.length; search++) {
      arrive(sources[search], 1L << search, 0);
    }
    long open = settle(sources, 0, arcs);
    for (int distance = 1; open != 0; distance++) {
      for (int i = 0; i < level.size(); i++) {
        expand(level.get(i), searchesAt.get(i) & open, pastKeptAt.get(i));
      }
      open = settle(sources, distance, arcs);
    }
    for (int i = 0; i < touched.size(); i++) {
      state[WORDS * touched.get(i) + SEEN] = 0;
    }
    touched.elementsCount = 0;
  }

  private void expand(int node, long searches, long pastKept) {
    if (searches != 0) {
      steps += graph.degree(node);
      for (int arc = graph.start(node); arc < graph.end(node); arc++) {
        arrive(graph.target(arc), searches, pastKept);
      }
    }
  }

  private void arrive(int node, long searches, long pastKept) {
    int at = WORDS * node;
    long fresh = searches & ~state[at + SEEN];
    if (fresh != 0) {
      if (state[at + ARRIVING] == 0) {
        nextLevel.add(node);
      }
      state[at + ARRIVING] |= fresh;
      state[at + ARRIVING_PAST_KEPT] |= fresh & pastKept;
    }
  }

  /** Makes the arrivals the current level. Returns the searches that can still find an arc. */
  private long settle(int[] sources, int distance, Arcs.Builder arcs) {
    level.elementsCount = 0;
    searchesAt.elementsCount = 0;
    pastKeptAt.elementsCount = 0;
    long open = 0;
    for (int i = 0; i < nextLevel.size(); i++) {
      int node = nextLevel.get(i);
      int at = WORDS * node;
      long arriving = state[at + ARRIVING];
      long direct = arriving & ~state[at + ARRIVING_PAST_KEPT];
      if (state[at + SEEN] == 0) {
        touched.add(node);
      }
      state[at + SEEN] |= arriving;
      state[at + ARRIVING] = 0;
      state[at + ARRIVING_PAST_KEPT] = 0;
      for (; distance > 0 && kept.get(node) && direct != 0; direct &= direct - 1) {
        arcs.add(sources[Long.numberOfTrailingZeros(direct)], node, distance);
      }
      open |= direct;
      level.add(node);
      searchesAt.add(arriving);
      pastKeptAt.add(arriving & ~direct);
    }
    steps += nextLevel.size();
    nextLevel.elementsCount = 0;
    return open;
  }

  @Override
  public long steps() {
    return steps;
  }
}
