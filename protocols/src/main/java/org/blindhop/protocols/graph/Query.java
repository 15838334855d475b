package org.blindhop.protocols.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.bits.Planes;

/**
 * One party's view of a query. Pair {@code s * targets + t} is source s with target t.
 *
 * @param direct for each pair, the asker's distance without crossing the cut; empty if every pair
 *     has an end at the answerer
 */
public record Query(
    QueryShape shape, List<Terminal> sources, List<Terminal> targets, Optional<Terminal> direct) {
  private static final int MAX_NUMBERS_AT_ONCE = 1 << 21;

  /**
   * Gives each pair of a group a lane of its source's and one of its target's; returns a number for
   * each.
   */
  public interface PairStep {
    Planes apply(Planes sourceLanes, Planes targetLanes, int pairs);
  }

  public Planes sourceLanes() {
    return Planes.ofLanes(sources.stream().map(Terminal::share).toList());
  }

  public Planes targetLanes() {
    return Planes.ofLanes(targets.stream().map(Terminal::share).toList());
  }

  /** Runs a step for all pairs, in groups small enough for memory, given a lane for each source. */
  public Planes forPairs(Planes bySource, PairStep step) {
    int groupSize = Math.max(1, MAX_NUMBERS_AT_ONCE / Math.max(1, bySource.length()));
    List<Planes> results = new ArrayList<>();
    for (int first = 0; first < shape.pairs(); first += groupSize) {
      List<Planes> from = new ArrayList<>();
      List<Planes> to = new ArrayList<>();
      for (int pair = first; pair < Math.min(shape.pairs(), first + groupSize); pair++) {
        from.add(bySource.lane(pair / targets.size(), sources.size()));
        to.add(targets.get(pair % targets.size()).share());
      }
      results.add(step.apply(Planes.ofLanes(from), Planes.ofLanes(to), from.size()));
    }
    return Planes.concat(results);
  }

  /** For each pair, the least sum of a vertex's distance from the source and to the target. */
  public Planes throughBestVertex(SharedDistances distances, Planes fromSources) {
    return forPairs(
        fromSources,
        (from, to, pairs) ->
            distances.leastOfEach(
                Planes.acrossLanes(pairs, distances::add).apply(from, to), pairs));
  }
}
