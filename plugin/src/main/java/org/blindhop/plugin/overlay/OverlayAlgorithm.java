package org.blindhop.plugin.overlay;

import org.blindhop.bridge.support.Cancellation;

/**
 * An algorithm over a public graph and an overlay, in the two steps of the P2PG paper. Neither may
 * change the overlay, which serves many queries at once.
 *
 * @param <P> what one of the two graphs tells alone
 * @param <A> the answer over both
 */
public interface OverlayAlgorithm<P, A> {
  /**
   * PEval: a query looks at {@link Overlay#privatePart}, an analysis at {@link
   * Overlay#publicIndex}.
   */
  P partial(Overlay overlay);

  /**
   * IncEval: corrects and completes that result by the other graph. Long work should poll {@code
   * cancellation}.
   */
  A complete(Overlay overlay, P partial, Cancellation cancellation);

  default A run(Overlay overlay, Cancellation cancellation) {
    return complete(overlay, partial(overlay), cancellation);
  }
}
