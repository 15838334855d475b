package org.blindhop.protocols.privhop;

import java.util.Optional;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bfs.Bfs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.hops.HopSearch;

/** The default protocol. Its cost grows with the number of arcs and of iterations. */
public final class PrivHop implements DistanceProtocol {
  private static final long MAX_SWEEP_BITS = 1L << 30;

  /** Up to here a matrix is no longer than a padded sweep, and takes half the rounds. */
  private static final int MAX_MATRIX_VERTICES = 32;

  @Override
  public String name() {
    return "privhop";
  }

  /** Pruning counts on every arc weighing something, and the step to a partner weighs nothing. */
  @Override
  public boolean takesSharedVertices(StopRule stop) {
    return stop != StopRule.PRUNED;
  }

  @Override
  public Optional<String> tooLarge(Both<PartShape> parts, int publicArcs, QueryShape query) {
    long entries = (long) parts.asker().entries() + parts.answerer().entries() + publicArcs;
    long bits = entries * query.width().planes() * query.sources();
    if (bits <= MAX_SWEEP_BITS) {
      return Optional.empty();
    }
    return Optional.of(
        ("A sweep of %d entries in %d planes for %d endpoints at once is past the limit of %d bits."
                + " Pass a smaller maxDistance, or fewer endpoints in each call.")
            .formatted(entries, query.width().planes(), query.sources(), MAX_SWEEP_BITS));
  }

  @Override
  public Outcome run(JointGraph graph, Query query) {
    if (HopSearch.suits(graph)) {
      return new HopSearch(graph, query)
          .run((start, schedule) -> BellmanFord.run(graph, query, start, schedule))
          .orElseGet(() -> BellmanFord.run(graph, query));
    }
    if ((graph.units().countsHops() || graph.session().version() != WireVersion.V2)
        && query.shape().stop() == StopRule.CONVERGED
        && graph.shared().isEmpty()
        && graph.vertices() <= MAX_MATRIX_VERTICES) {
      return new Bfs().run(graph, query);
    }
    return HopLevels.suits(graph, query.shape())
        ? new HopLevels(graph, query).run()
        : BellmanFord.run(graph, query);
  }
}
