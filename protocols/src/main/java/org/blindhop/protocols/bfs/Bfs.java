package org.blindhop.protocols.bfs;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.stop.Schedule;

/**
 * For a small boundary and a slow link. It needs no permutation, its size tells nothing of the
 * private arcs or hidden vertices, and it iterates once for each crossing of the cut. Its cost
 * grows with the square of the boundary.
 */
public final class Bfs implements DistanceProtocol {
  private static final long MAX_ENTRIES = 1 << 22;
  private static final long MAX_BITS = 1 << 27;

  /**
   * This protocol is for links on which a round costs more than gates do, even for vectors of this
   * length.
   */
  private static final int SHALLOW_UP_TO = 4096;

  @Override
  public String name() {
    return "bfs";
  }

  @Override
  public PrivateGraph partOf(PrivateGraph boundaryGraph) {
    return boundaryGraph.concealed();
  }

  @Override
  public Optional<String> tooLarge(Both<PartShape> parts, int publicArcs, QueryShape query) {
    long asker = parts.asker().vertices();
    long answerer = parts.answerer().vertices();
    long entries = asker * asker + answerer * answerer;
    long limit = Math.min(MAX_ENTRIES, MAX_BITS / query.width().planes() / query.sources());
    return entries <= limit
        ? Optional.empty()
        : Optional.of(
            ("With boundaries of %d and %d nodes, the matrices of 'bfs' would have %d entries, and the limit for"
                    + " this query is %d. Use protocol: 'privhop'.")
                .formatted(asker, answerer, entries, limit));
  }

  @Override
  public Outcome run(JointGraph graph, Query query) {
    Width width = query.shape().width();
    int lanes = query.shape().sources();
    SharedDistances shared = new SharedDistances(graph.session(), width).shallowUpTo(SHALLOW_UP_TO);
    Matrices matrices = Matrices.of(graph);
    UnaryOperator<Planes> withinBanks = matrices.within.relaxation(shared, width, lanes);
    UnaryOperator<Planes> acrossTheCut = matrices.across.relaxation(shared, width, lanes);

    Planes distances = withinBanks.apply(query.sourceLanes());
    Schedule schedule = Schedule.of(graph, query, mostCrossings(graph.shapes()));
    while (schedule.another(distances)) {
      distances = acrossTheCut.apply(distances);
    }
    return new Outcome(query.throughBestVertex(shared, distances), schedule.iterations());
  }

  /**
   * Every crossing touches the smaller side, and a shortest path enters and leaves a vertex once.
   */
  private static int mostCrossings(Both<PartShape> parts) {
    return 2 * Math.min(parts.asker().vertices(), parts.answerer().vertices());
  }
}
