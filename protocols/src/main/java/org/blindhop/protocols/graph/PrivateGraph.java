package org.blindhop.protocols.graph;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One party's secret arcs, between its own boundary and hidden vertices. It is immutable, and
 * serves any number of sessions at once. There may be no self loop, and no two arcs with the same
 * ends.
 */
public final class PrivateGraph {
  private final PartShape shape;
  private final int concealedVertices;
  private final Arcs arcs;
  private final IntFunction<Object> names;
  private final Memo memo = new Memo();
  private @Nullable PrivateGraph reversed;

  public PrivateGraph(int boundary, int hidden, Arcs arcs) {
    this(PartShape.padded(boundary, hidden, arcs.count()), 0, arcs, vertex -> vertex);
  }

  /** For arcs that each have a twin the other way, so that one plan serves both directions. */
  public static PrivateGraph undirected(int boundary, int hidden, Arcs arcs) {
    PrivateGraph graph = new PrivateGraph(boundary, hidden, arcs);
    graph.reversed = graph;
    return graph;
  }

  private PrivateGraph(
      PartShape shape, int concealedVertices, Arcs arcs, IntFunction<Object> names) {
    this.names = names;
    this.concealedVertices = concealedVertices;
    this.shape = shape;
    this.arcs = arcs;
  }

  public PartShape shape() {
    return shape;
  }

  public Arcs arcs() {
    return arcs;
  }

  /**
   * The same graph, with a name for each hidden vertex that stays the same while the graph changes.
   */
  public PrivateGraph named(IntFunction<Object> nameOfVertex) {
    return withSymmetryKept(new PrivateGraph(shape, concealedVertices, arcs, nameOfVertex));
  }

  public Object nameOf(int hiddenVertex) {
    return names.apply(hiddenVertex);
  }

  /** Some of this graph's arcs, perhaps heavier, under the shape of them all. */
  public PrivateGraph thinnedTo(Arcs some) {
    return withSymmetryKept(new PrivateGraph(shape, concealedVertices, some, names));
  }

  /** The same graph under a shape that tells less: powers of two, of at least {@code least}. */
  public PrivateGraph paddedCoarsely(int least) {
    PartShape coarse =
        new PartShape(
            shape.boundary(),
            PartShape.powerOfTwo(shape.hidden(), least),
            PartShape.powerOfTwo(shape.arcs(), least));
    return withSymmetryKept(new PrivateGraph(coarse, concealedVertices, arcs, names));
  }

  private synchronized PrivateGraph withSymmetryKept(PrivateGraph copy) {
    copy.reversed = equals(reversed) ? copy : null;
    return copy;
  }

  public synchronized PrivateGraph reversed() {
    if (reversed == null) {
      reversed = new PrivateGraph(shape, concealedVertices, arcs.reversed(), names);
      reversed.reversed = this;
    }
    return reversed;
  }

  /**
   * The same graph under a shape that shows its boundary alone, for a protocol that works on
   * distances and not on arcs.
   */
  public PrivateGraph concealed() {
    return new PrivateGraph(
        new PartShape(shape.boundary(), 0, 0), concealedVertices + shape.hidden(), arcs, names);
  }

  /** The vertices that arcs may use beyond those of the shape. */
  public int concealedVertices() {
    return concealedVertices;
  }

  /**
   * Where a protocol keeps what depends on this graph alone, such as the routes of its networks.
   */
  public Memo memo() {
    return memo;
  }
}
