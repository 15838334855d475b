package org.blindhop.protocols.bfs;

import java.util.BitSet;
import java.util.Collections;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PublicSweep;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.Width;

/**
 * Dense matrices of distances. A column belongs to the party that has its vertex, which works it
 * out alone: that party knows the cut, and all that lies between the cut and the vertex.
 */
final class Matrices {
  /** From each vertex to the others of its bank, without leaving that bank. */
  final Matrix within;

  /** From each vertex over one arc of the cut, and on to each vertex of the other bank. */
  final Matrix across;

  /** Entries whose places both parties know. The weight of one that is not ours means nothing. */
  static final class Matrix {
    private final Arcs entries;
    private final PublicSweep sweep;
    private final IntPredicate isOurs;

    private Matrix(JointGraph graph, Arcs entries) {
      this.entries = entries;
      this.sweep = new PublicSweep(graph.vertices(), entries);
      this.isOurs = entry -> graph.owner(entries.target(entry)) == graph.session().self();
    }

    /**
     * Lowers each vertex's distance to the least sum of a row's distance and its entry, in every
     * lane.
     */
    UnaryOperator<Planes> relaxation(SharedDistances shared, Width width, int lanes) {
      Planes share =
          Planes.ofValues(
              width.planes(),
              entries.count(),
              entry -> isOurs.test(entry) ? width.encode(entries.weight(entry)) : 0);
      Planes weights = Planes.ofLanes(Collections.nCopies(lanes, share));
      BinaryOperator<Planes> add = Planes.acrossLanes(lanes, shared::add);

      return distances ->
          sweep.least(shared, distances, add.apply(sweep.gather(distances), weights), lanes);
    }
  }

  private Matrices(JointGraph graph) {
    BitSet leadsAcross = new BitSet();
    Arcs cut = graph.publicArcs();
    IntStream.range(0, cut.count())
        .filter(arc -> graph.owner(cut.source(arc)) != graph.owner(cut.target(arc)))
        .forEach(arc -> leadsAcross.set(cut.source(arc)));
    OwnBankSearch search = new OwnBankSearch(graph);
    Arcs.Builder sameBank = new Arcs.Builder();
    Arcs.Builder otherBank = new Arcs.Builder();
    for (int source = 0; source < graph.vertices(); source++) {
      long[] distances = search.from(source);
      for (int target = 0; target < graph.vertices(); target++) {
        boolean crosses = graph.owner(source) != graph.owner(target);
        if (crosses ? leadsAcross.get(source) : source != target) {
          (crosses ? otherBank : sameBank).add(source, target, distances[target]);
        }
      }
    }
    within = new Matrix(graph, sameBank.build());
    across = new Matrix(graph, otherBank.build());
  }

  static Matrices of(JointGraph graph) {
    return graph.memo().get(Matrices.class, () -> new Matrices(graph));
  }
}
