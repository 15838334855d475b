package org.blindhop.plugin.search;

import java.util.Optional;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.SilentProgress;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.peeling.ChangedGraph;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.Effort;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.peeling.ScoredGraph;

/**
 * The densest set that greedy peeling finds in both graphs. It has at least half the best density.
 */
public record Densest(Density metric) implements OverlayAlgorithm<PeelingOrder, DenseSet> {
  @Override
  public PeelingOrder partial(Overlay overlay) {
    return overlay.publicIndex().peelings().order(metric);
  }

  @Override
  public DenseSet complete(Overlay overlay, PeelingOrder partial, Cancellation cancellation) {
    Graph base = overlay.publicIndex().graph().totals();
    return incrementally(
            overlay, partial, Effort.shareOf(base.nodeCount(), base.arcCount(), cancellation))
        .orElseGet(() -> fromScratch(overlay, cancellation));
  }

  Optional<DenseSet> incrementally(Overlay overlay, PeelingOrder partial, Effort effort) {
    int[] changed = overlay.publicIndex().peelings().changedSinceAnd(overlay.nodes());
    return new ChangedGraph(partial, scored(overlay), changed, overlay.publicFactor())
        .densest(effort);
  }

  DenseSet fromScratch(Overlay overlay, Cancellation cancellation) {
    PeelingOrder order = PeelingOrder.of(scored(overlay), new SilentProgress(cancellation));
    if (!order.isExact()) {
      throw new IllegalArgumentException(
          "The weights add up to more than can be exact. Scale them down, or use the metric 'DG'.");
    }
    return order.densest();
  }

  private ScoredGraph scored(Overlay overlay) {
    return new ScoredGraph(overlay.totals(), metric, overlay::nodeWeight);
  }
}
