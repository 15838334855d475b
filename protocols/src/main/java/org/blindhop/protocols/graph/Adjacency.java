package org.blindhop.protocols.graph;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Arcs in the clear, grouped by their source and sorted by their target. Of parallel ones the
 * lightest counts.
 */
public final class Adjacency {
  private final List<NavigableMap<Integer, Long>> rows;

  private Adjacency(int vertices) {
    rows = Stream.<NavigableMap<Integer, Long>>generate(TreeMap::new).limit(vertices).toList();
  }

  /**
   * All that we know of a joint graph: the public arcs and our own, in the public arcs' units.
   * Vertices that our part conceals are numbered after the joint graph's.
   */
  public static Adjacency knownIn(JointGraph graph) {
    PrivateGraph ours = graph.ours();
    int shown = ours.shape().vertices();
    int first = graph.firstVertex(graph.session().self());
    IntUnaryOperator number =
        vertex -> vertex < shown ? first + vertex : graph.vertices() + vertex - shown;
    Adjacency known = new Adjacency(graph.vertices() + ours.concealedVertices());
    Arcs arcs = ours.arcs();
    for (int arc = 0; arc < arcs.count(); arc++) {
      known.add(
          number.applyAsInt(arcs.source(arc)),
          number.applyAsInt(arcs.target(arc)),
          Distances.scale(arcs.weight(arc), graph.units().ourFactor()));
    }
    Arcs cut = graph.publicArcs();
    for (int arc = 0; arc < cut.count(); arc++) {
      known.add(cut.source(arc), cut.target(arc), cut.weight(arc));
    }
    return known;
  }

  private void add(int source, int target, long weight) {
    rows.get(source).merge(target, weight, Math::min);
  }

  public int vertices() {
    return rows.size();
  }

  /** The weight of each arc that leaves a vertex, by its target. */
  public NavigableMap<Integer, Long> leaving(int vertex) {
    return Collections.unmodifiableNavigableMap(rows.get(vertex));
  }
}
