package org.blindhop.protocols.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;

/**
 * A finished computation whose distances are still shared. The pause before {@link #open} lets the
 * answerer record the query before the answer leaves.
 */
public final class SealedResult {
  private final Session session;
  private final Width width;
  private final Planes distances;
  private final int iterations;

  private SealedResult(Session session, Width width, Planes distances, int iterations) {
    this.session = session;
    this.width = width;
    this.distances = distances;
    this.iterations = iterations;
  }

  /** Both parties run this at once. */
  public static SealedResult compute(DistanceProtocol protocol, JointGraph graph, Query query) {
    return compute(graph, query, () -> protocol.run(graph, query));
  }

  /** For a search that needs more than the graph and the query. */
  public static SealedResult compute(
      JointGraph graph, Query query, Supplier<DistanceProtocol.Outcome> search) {
    Session session = graph.session();
    SharedDistances shared = new SharedDistances(session, query.shape().width());

    DistanceProtocol.Outcome outcome = search.get();
    Planes least =
        query
            .direct()
            .map(direct -> shared.min(outcome.distances(), direct.share()))
            .orElse(outcome.distances());
    Planes result = shared.hidePastBound(least);
    graph.endRun();
    return new SealedResult(session, query.shape().width(), result, outcome.iterations());
  }

  public int iterations() {
    return iterations;
  }

  /**
   * Both parties run this at once. The asker gets a distance for each pair, the answerer nothing.
   */
  public Optional<long[]> open() {
    return session
        .opener()
        .toAsker(Disclosure.DISTANCE, distances)
        .map(codes -> Arrays.stream(codes.values()).map(width::decode).toArray());
  }
}
