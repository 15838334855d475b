package org.blindhop.plugin.search;

import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.peeling.Repeeling;

/**
 * The densest set that greedy peeling finds in both graphs. It has at least half the best density.
 */
public record Densest(Density metric) implements OverlayAlgorithm<PeelingOrder, DenseSet> {
  @Override
  public PeelingOrder partial(Overlay overlay) {
    return overlay.publicIndex().peelingOrder(metric);
  }

  @Override
  public DenseSet complete(Overlay overlay, PeelingOrder partial, Cancellation cancellation) {
    return Repeeling.of(
            partial,
            overlay.merged(),
            metric,
            overlay.nodes().toArray(),
            overlay.publicFactor(),
            cancellation)
        .densest();
  }
}
