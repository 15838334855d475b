package org.blindhop.bridge.query;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.graph.Distances;

/**
 * The distances of a question's pairs, and the public facts of the run.
 *
 * @param distances in units of {@code decimals}; see {@link Distances} for the two special values
 * @param largest the largest distance that the run could have returned, in units
 * @param matchedAt when the shared nodes were matched, if there are any
 * @param doubt why one of our endpoints has no path, if that says nothing of the data
 */
public record Answer(
    List<Long> distances,
    int decimals,
    long largest,
    int iterations,
    long rounds,
    long bytes,
    long unmatchedRelationships,
    Optional<Instant> matchedAt,
    Optional<String> doubt) {

  /** Leaves out the distances, which are private. */
  @Override
  public String toString() {
    return distances.size() + " distances after " + iterations + " iterations";
  }
}
