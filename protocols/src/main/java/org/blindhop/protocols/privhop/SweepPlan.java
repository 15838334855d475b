package org.blindhop.protocols.privhop;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.oblivious.Compaction;
import org.blindhop.protocols.oblivious.Extension;
import org.blindhop.protocols.oblivious.GroupTree;
import org.blindhop.protocols.oblivious.Route;

/**
 * The owner's secret layout of a sweep over its arcs. It depends on the private graph alone.
 *
 * <p>Entries are in the order of their targets. Each vertex's group starts with two entries that
 * carry its own distance, so that no group has fewer than two. Padding comes last, in no group.
 */
final class SweepPlan {
  private static final int OWN_ENTRIES = 2;

  final Route gather;
  final Bits groupSelectors;
  final Route scatter;
  private final long[] weights;

  private SweepPlan(PrivateGraph graph) {
    PartShape shape = graph.shape();
    Arcs arcs = graph.arcs();
    int[] groupStarts = groupStarts(shape.vertices(), arcs);
    int[] sources = new int[shape.entries()];
    int[] groups = new int[shape.entries()];
    int[] resultGaps = new int[shape.vertices()];
    int[] nextEntry = new int[shape.vertices()];
    weights = new long[shape.entries()];

    Arrays.setAll(groups, entry -> -1 - entry);
    for (int vertex = 0; vertex < shape.vertices(); vertex++) {
      int start = groupStarts[vertex];
      Arrays.fill(groups, start, groupStarts[vertex + 1], vertex);
      Arrays.fill(sources, start, start + OWN_ENTRIES, vertex);
      resultGaps[vertex] = GroupTree.resultGap(start, groupStarts[vertex + 1] - 1);
      nextEntry[vertex] = start + OWN_ENTRIES;
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      int entry = nextEntry[arcs.target(arc)]++;
      sources[entry] = arcs.source(arc);
      weights[entry] = arcs.weight(arc);
    }
    gather = gatherNetwork(shape).route(sources);
    groupSelectors = tree(shape).selectors(groups);
    scatter = scatterNetwork(shape).route(resultGaps);
  }

  static SweepPlan of(PrivateGraph graph) {
    return graph.memo().get(SweepPlan.class, () -> new SweepPlan(graph));
  }

  private static int[] groupStarts(int vertices, Arcs arcs) {
    int[] starts = new int[vertices + 1];
    for (int arc = 0; arc < arcs.count(); arc++) {
      starts[arcs.target(arc) + 1]++;
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      if (starts[vertex + 1] >= vertices) {
        throw new IllegalArgumentException("A private graph may have no loops or parallel arcs.");
      }
      starts[vertex + 1] += starts[vertex] + OWN_ENTRIES;
    }
    return starts;
  }

  static Extension gatherNetwork(PartShape shape) {
    return new Extension(shape.vertices(), shape.entries());
  }

  static GroupTree tree(PartShape shape) {
    return new GroupTree(shape.entries(), shape.vertices() - 1 + OWN_ENTRIES);
  }

  static Compaction scatterNetwork(PartShape shape) {
    return new Compaction(tree(shape).gaps(), shape.vertices());
  }

  /** Zero for a vertex's own entries and for padding. */
  long weight(int entry) {
    return weights[entry];
  }
}
