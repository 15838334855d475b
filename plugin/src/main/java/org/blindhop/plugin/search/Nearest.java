package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.SketchReach;
import org.blindhop.plugin.overlay.Sweep;

/** The k nearest nodes with a keyword, nearest first. The source counts if it has the keyword. */
public record Nearest(int source, Keyword keyword, Scope scope)
    implements OverlayAlgorithm<PrivateReach, List<Match>> {
  /**
   * A search that has touched this many nodes for each with the keyword is better met halfway from
   * each of those.
   */
  private static final int TOUCHED_PER_CANDIDATE = 8;

  @Override
  public PrivateReach partial(Overlay overlay) {
    return overlay.reachOf(source);
  }

  @Override
  public List<Match> complete(Overlay overlay, PrivateReach partial, Cancellation cancellation) {
    if (scope.approximate() && !KeywordSets.isQuickerToSearch(overlay, keyword)) {
      return estimate(overlay, partial, cancellation);
    }
    ExactRanking ranking = new ExactRanking(source, partial, keyword);
    while (wantsMore(ranking)) {
      if (ranking.sweep.touched() > (long) TOUCHED_PER_CANDIDATE * keyword.count()) {
        List<Match> estimates = estimate(overlay, partial, cancellation);
        return overlay.publicIndex().sketches().isExact()
            ? estimates
            : meetEach(overlay, ranking.sweep, estimates, cancellation);
      }
      cancellation.check();
      ranking.advance();
    }
    return withinBound(ranking.found);
  }

  private List<Match> estimate(Overlay overlay, PrivateReach partial, Cancellation cancellation) {
    Ranking ranking =
        new SketchRanking(
            overlay,
            SketchReach.from(overlay, source, partial),
            keyword,
            overlay.publicIndex()::sketchOf);
    while (wantsMore(ranking)) {
      cancellation.check();
      ranking.advance();
    }
    return withinBound(ranking.found);
  }

  /** Estimates are never too low, so the kth of them bounds every search. */
  private List<Match> meetEach(
      Overlay overlay, Sweep forward, List<Match> estimates, Cancellation cancellation) {
    long bound =
        estimates.size() == scope.k() ? estimates.get(scope.k() - 1).distance() : scope.bound();
    List<Match> found = new ArrayList<>();
    long work = 0;
    for (int node :
        IntStream.concat(keyword.inOverlay(), keyword.inPublic()).distinct().toArray()) {
      Sweep backward = new Sweep(overlay.merged());
      backward.offer(node, new Match(node, 0));
      found.add(
          new Match(
              node, forward.meet(backward, forward.distance(node), bound, work, cancellation)));
      work += backward.touched();
    }
    found.sort(Comparator.comparingLong(Match::distance));
    return withinBound(found);
  }

  private boolean wantsMore(Ranking ranking) {
    return ranking.found.size() < Math.min(scope.k(), keyword.count())
        && ranking.radius() <= scope.bound();
  }

  private List<Match> withinBound(List<Match> matches) {
    return matches.stream()
        .filter(match -> match.distance() <= scope.bound())
        .limit(scope.k())
        .toList();
  }
}
