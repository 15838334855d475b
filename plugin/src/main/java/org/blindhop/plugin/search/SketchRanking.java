package org.blindhop.plugin.search;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.SketchReach;
import org.blindhop.plugin.sketch.KeywordSketch;
import org.blindhop.protocols.graph.Distances;

/** A ranking by estimates: it merges the lists of the centres that the source reaches. */
final class SketchRanking extends Ranking {
  /** A node, and its entry in a centre's list if it has one. */
  private record Candidate(int node, long distance, int entry, long toCentre) {}

  private final Overlay overlay;
  private final KeywordSketch sketch;
  private final Queue<Candidate> candidates =
      new PriorityQueue<>(Comparator.comparingLong(Candidate::distance));
  private final IntHashSet seen = new IntHashSet();

  /** {@code sketchOf} is asked only for a keyword that has too many nodes to estimate each. */
  SketchRanking(
      Overlay overlay,
      SketchReach reach,
      Keyword keyword,
      Function<String, KeywordSketch> sketchOf) {
    boolean rare = overlay.publicIndex().keywordSketches().isRare(keyword.text());
    this.overlay = overlay;
    this.sketch =
        rare
            ? new KeywordSketch(overlay.publicIndex().sketches(), new int[0])
            : sketchOf.apply(keyword.text());
    IntStream.concat(keyword.inOverlay(), rare ? keyword.inPublic() : IntStream.empty())
        .forEach(
            node ->
                candidates.add(
                    new Candidate(node, reach.at(node).distance(), KeywordSketch.NONE, 0)));
    (rare ? IntStream.empty() : reach.centres())
        .filter(centre -> sketch.first(centre) != KeywordSketch.NONE)
        .forEach(centre -> offer(sketch.first(centre), reach.atCentre(centre).distance()));
  }

  @Override
  long radius() {
    return candidates.isEmpty() ? Distances.UNREACHABLE : candidates.element().distance();
  }

  @Override
  int advance() {
    Candidate nearest = candidates.remove();
    if (seen.add(nearest.node())) {
      found.add(new Match(nearest.node(), nearest.distance()));
    }
    if (nearest.entry() != KeywordSketch.NONE) {
      offer(sketch.next(nearest.entry()), nearest.toCentre());
    }
    return 1;
  }

  private void offer(int entry, long toCentre) {
    if (entry != KeywordSketch.NONE) {
      long distance =
          Distances.add(toCentre, Distances.scale(sketch.distance(entry), overlay.publicFactor()));
      candidates.add(new Candidate(sketch.node(entry), distance, entry, toCentre));
    }
  }
}
