package org.blindhop.plugin.search;

import java.util.List;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.SketchReach;

/** The k nearest nodes with a keyword, nearest first. The source counts if it has the keyword. */
public record Nearest(int source, Keyword keyword, Scope scope)
    implements OverlayAlgorithm<PrivateReach, List<Match>> {
  @Override
  public PrivateReach partial(Overlay overlay) {
    return overlay.reachOf(source);
  }

  @Override
  public List<Match> complete(Overlay overlay, PrivateReach partial, Cancellation cancellation) {
    Ranking ranking =
        scope.approximate()
            ? new SketchRanking(
                overlay,
                SketchReach.from(overlay, source, partial),
                keyword,
                overlay.publicIndex().sketchOf(keyword.text()))
            : new ExactRanking(source, partial, keyword);
    int wanted = Math.min(scope.k(), keyword.count());
    while (ranking.found.size() < wanted && ranking.radius() <= scope.bound()) {
      cancellation.check();
      ranking.advance();
    }
    return ranking.found.stream().filter(match -> match.distance() <= scope.bound()).toList();
  }
}
