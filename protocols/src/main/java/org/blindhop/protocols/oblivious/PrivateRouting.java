package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/** Two networks side by side, each routed by one party. Neither learns the other's route. */
public final class PrivateRouting {
  private final Session session;
  private final Route ourRoute;
  private final MaskStock masks;

  public PrivateRouting(Session session, Stocks stocks, Both<Network> networks, Route ourRoute) {
    this.session = session;
    this.ourRoute = ourRoute;
    this.masks = stocks.add(MaskMakers.forNetworks(session, networks, ourRoute, Lifetime.LONG));
  }

  /** Sends each party's shared vector through that party's network. */
  public Both<Planes> apply(Both<Planes> inputs) {
    return MaskedRound.apply(session, inputs, masks.take(inputs.asker().width()), ourRoute::apply);
  }
}
