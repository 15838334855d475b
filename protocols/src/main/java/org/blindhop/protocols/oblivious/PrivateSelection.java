package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/**
 * ANDs shared planes with selector bits that one party knows and that stay the same from run to
 * run. One transfer for each selector serves up to 128 planes.
 */
public final class PrivateSelection {
  private final Session session;
  private final Bits ourSelectors;
  private final MaskStock masks;

  public PrivateSelection(Session session, Stocks stocks, Bits ourSelectors, int theirCount) {
    this.session = session;
    this.ourSelectors = ourSelectors;
    this.masks = stocks.add(MaskMakers.forSelectors(session, ourSelectors, theirCount));
  }

  /** Starts at each party's first selector, with fresh masks for {@code width} planes. */
  public Pass start(int width) {
    return new Pass(masks.take(width));
  }

  /** One walk along the selectors. It only moves forward, so no mask is used twice. */
  public final class Pass {
    private final MaskStock.Masks drawn;
    private int ourNext;
    private int theirNext;

    private Pass(MaskStock.Masks drawn) {
      this.drawn = drawn;
    }

    /** ANDs each party's shared vector with that party's next selectors. */
    public Both<Planes> select(Both<Planes> inputs) {
      int ourFirst = ourNext;
      int theirFirst = theirNext;
      ourNext += inputs.of(session.self()).length();
      theirNext += inputs.of(session.self().other()).length();
      MaskStock.Masks part =
          new MaskStock.Masks(
              drawn.correction().slice(ourFirst, ourNext),
              drawn.inputMask().slice(theirFirst, theirNext),
              drawn.outputShare().slice(theirFirst, theirNext));
      return MaskedRound.apply(session, inputs, part, ourSelectors.slice(ourFirst, ourNext)::and);
    }
  }
}
