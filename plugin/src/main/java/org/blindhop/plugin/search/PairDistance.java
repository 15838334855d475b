package org.blindhop.plugin.search;

import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.SketchReach;
import org.blindhop.plugin.overlay.Sweep;
import org.blindhop.protocols.graph.Distances;

/** The distance between two nodes; {@link Distances#UNREACHABLE} if none is within the bound. */
public record PairDistance(int source, int target, Scope scope)
    implements OverlayAlgorithm<PrivateReach, Long> {
  @Override
  public PrivateReach partial(Overlay overlay) {
    return overlay.reachOf(source);
  }

  @Override
  public Long complete(Overlay overlay, PrivateReach partial, Cancellation cancellation) {
    if (scope.approximate() || overlay.publicIndex().sketches().isExact()) {
      long estimate = SketchReach.from(overlay, source, partial).at(target).distance();
      return estimate <= scope.bound() ? estimate : Distances.UNREACHABLE;
    }
    Sweep forward = partial.continued();
    Sweep backward = new Sweep(overlay.merged());
    forward.offer(source, new Match(source, 0));
    backward.offer(target, new Match(target, 0));
    return forward.meet(backward, scope.bound(), cancellation);
  }
}
