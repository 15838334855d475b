package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * The part of a private graph that lies within a reach, with every arc one hop. A longer arc leaves
 * from a chain of hidden vertices, which all arcs of its source share. The boundary keeps its
 * numbers.
 */
final class UnitGraph {
  /**
   * No run has this many levels, so an arc this long is never crossed, and never lets a run look
   * quiet.
   */
  private static final int LONGEST = HopSearch.MAX_LEVELS + 2;

  /** The vertices that arcs lead to. The chains' follow them. */
  final int kept;

  /** For each vertex of a chain, the one before it. */
  final int[] chained;

  final int[] sources;
  final int[] targets;

  /** For each arc, its number in the private graph. */
  final int[] origins;

  /** For each vertex of the private graph, its number here, or -1. */
  final int[] numbers;

  private UnitGraph(
      int kept, int[] chained, int[] sources, int[] targets, int[] origins, int[] numbers) {
    this.origins = origins;
    this.numbers = numbers;
    this.kept = kept;
    this.chained = chained;
    this.sources = sources;
    this.targets = targets;
  }

  /** Empty if it would have more than so many vertices. */
  static Optional<UnitGraph> of(PrivateGraph graph, Reach reach, int mostVertices) {
    Arcs arcs = graph.arcs();
    int[] kept = arcsWithin(graph, reach);
    // Each vertex that is kept counts itself and its chain.
    int[] lengths = new int[graph.shape().vertices()];
    Arrays.fill(lengths, 0, graph.shape().boundary(), 1);
    for (int arc : kept) {
      lengths[arcs.source(arc)] = Math.max(lengths[arcs.source(arc)], hopsOf(arcs, arc));
      lengths[arcs.target(arc)] = Math.max(lengths[arcs.target(arc)], 1);
    }
    long total = Arrays.stream(lengths).asLongStream().sum();
    if (total > mostVertices) {
      return Optional.empty();
    }
    int[] numbers = new int[lengths.length];
    int next = 0;
    for (int vertex = 0; vertex < lengths.length; vertex++) {
      numbers[vertex] = lengths[vertex] > 0 ? next++ : -1;
    }
    int[] chained = new int[(int) total - next];
    int[] chains = new int[lengths.length];
    for (int vertex = 0, link = 0; vertex < lengths.length; vertex++) {
      chains[vertex] = next + link;
      for (int hop = 1; hop < lengths[vertex]; hop++, link++) {
        chained[link] = hop == 1 ? numbers[vertex] : next + link - 1;
      }
    }
    IntUnaryOperator lastBefore =
        arc ->
            hopsOf(arcs, arc) == 1
                ? numbers[arcs.source(arc)]
                : chains[arcs.source(arc)] + hopsOf(arcs, arc) - 2;
    return Optional.of(
        new UnitGraph(
            next,
            chained,
            Arrays.stream(kept).map(lastBefore).toArray(),
            Arrays.stream(kept).map(arc -> numbers[arcs.target(arc)]).toArray(),
            kept,
            numbers));
  }

  static int hopsOf(Arcs arcs, int arc) {
    return (int) Math.min(LONGEST, arcs.weight(arc));
  }

  static int[] arcsWithin(PrivateGraph graph, Reach reach) {
    Arcs arcs = graph.arcs();

    if (reach == Reach.ANY) {
      return IntStream.range(0, arcs.count()).toArray();
    }
    NearestBoundary before = new NearestBoundary(graph.shape(), arcs, reach.hops);
    NearestBoundary after =
        graph.reversed().equals(graph)
            ? before
            : new NearestBoundary(graph.shape(), arcs.reversed(), reach.hops);
    int[] within = new int[arcs.count()];
    int count = 0;
    for (int arc = 0; arc < within.length; arc++) {
      if (arcs.weight(arc)
          <= reach.hops - before.around(arcs.source(arc), after, arcs.target(arc))) {
        within[count++] = arc;
      }
    }
    return Arrays.copyOf(within, count);
  }
}
