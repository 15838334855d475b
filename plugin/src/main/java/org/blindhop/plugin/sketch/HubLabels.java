package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.Optional;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.hb.UndirectedLabels;

/**
 * A public graph's exact hub labels: the distance between two nodes is the least sum over the hubs
 * that they share. Whoever has the same keys, relationships and weights derives the same labels.
 */
final class HubLabels {
  /** An entry while it is found and while it is packed. */
  private static final int PEAK_BYTES_PER_ENTRY = 32;

  /** A packed entry, and room for the copies that growth makes. */
  private static final int STEADY_BYTES_PER_ENTRY = 20;

  /** Past these a graph has no hubs worth the name, and a build would only take long. */
  private static final long MAX_ENTRIES_PER_NODE = 512;

  private static final long MAX_STEPS_PER_ELEMENT = 1024;
  private static final long STEPS_FOR_ANY_GRAPH = 1L << 30;

  /** Entries are numbered by ints, with room to grow. */
  private static final long MAX_ENTRIES = 1L << 30;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final Sketches labels;

  HubLabels(Sketches labels) {
    this.labels = labels;
  }

  /**
   * Visits a node's hubs, as nodes, with their distances in the graph's units. Public graphs are
   * undirected, so this serves forward and backward alike.
   */
  void forEachHub(int node, GraphView.ArcAction action) {
    for (int entry = labels.start(node); entry < labels.end(node); entry++) {
      action.accept(labels.nodeOf(labels.centre(entry)), labels.distance(entry));
    }
  }

  /** Empty if they pass their budget. Either way the lease is left at what they need. */
  static Optional<Sketches> build(
      BankGraph graph, int concurrency, LabelMemory.Lease lease, Progress progress) {
    long nodes = graph.nodes().size();
    long wanted = Math.min(MAX_ENTRIES, nodes * Math.min(nodes, MAX_ENTRIES_PER_NODE));
    long steps =
        STEPS_FOR_ANY_GRAPH + MAX_STEPS_PER_ELEMENT * (nodes + graph.inner().forward().arcCount());
    Optional<Sketches> built = Optional.empty();
    try {
      long entries = lease.resize(wanted * PEAK_BYTES_PER_ENTRY) / PEAK_BYTES_PER_ENTRY;
      if (entries >= nodes) {
        int[] order = order(graph);
        built =
            UndirectedLabels.build(graph.inner(), order, entries, steps, concurrency, progress)
                .map(pairs -> Sketches.ofLabels(order, pairs));
      }
      return built;
    } finally {
      lease.resize(built.map(HubLabels::bytesOf).orElse(0L));
    }
  }

  /** Whether the lease could be sized for labels that exist already. */
  static boolean fit(Sketches labels, LabelMemory.Lease lease) {
    return labels.entryCount() <= MAX_ENTRIES && lease.resize(bytesOf(labels)) == bytesOf(labels);
  }

  private static long bytesOf(Sketches labels) {
    return (long) STEADY_BYTES_PER_ENTRY * labels.size();
  }

  /**
   * More neighbours first. Equal ones are scattered by their keys, since along a chain any regular
   * order would make labels grow. Two banks rely on this order, so it must never change.
   */
  static int[] order(BankGraph graph) {
    NodeTable nodes = graph.nodes();
    Graph arcs = graph.inner().forward();
    long[] scattered = new long[nodes.size()];
    Arrays.setAll(scattered, node -> nodes.key(node).hashCode() * GOLDEN_RATIO);
    return IndirectSort.mergesort(
        0,
        nodes.size(),
        (a, b) -> {
          int byDegree = Integer.compare(arcs.degree(b), arcs.degree(a));
          int order = byDegree != 0 ? byDegree : Long.compare(scattered[a], scattered[b]);
          return order != 0 ? order : nodes.key(a).compareTo(nodes.key(b));
        });
  }
}
