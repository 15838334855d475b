package org.blindhop.protocols.oblivious;

import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/** Two networks side by side, each routed by one party. Neither learns the other's route. */
public final class PrivateRouting {

  private final Session session;
  private final Both<Network> networks;
  private final Route ourRoute;
  private final MaskStock masks;

  public PrivateRouting(Session session, Stocks stocks, Both<Network> networks, Route ourRoute) {
    this.session = session;
    this.networks = networks;
    this.ourRoute = ourRoute;
    long bitsPerPlane =
        (long) networks.asker().outputs()
            + networks.answerer().outputs()
            + Math.max(networks.asker().inputs(), networks.answerer().inputs());
    this.masks = stocks.add(new MaskStock(bitsPerPlane, session.version(), this::makeMasks));
  }

  /**
   * A network of one party's, beside none of the other's. Only the owner is asked for the route.
   */
  public static PrivateRouting ownedBy(
      Party owner, Session session, Stocks stocks, Network network, Supplier<Route> route) {
    Permutation none = new Permutation(0);
    return new PrivateRouting(
        session,
        stocks,
        Both.each(party -> party == owner ? network : none),
        session.self() == owner ? route.get() : none.route(new int[0]));
  }

  /**
   * Like {@link #apply}, for routings that are each {@link #ownedBy} that party. Without one, its
   * vector is empty.
   */
  public static Both<Planes> sideBySide(
      Session session, Both<Optional<PrivateRouting>> routings, Both<Planes> inputs) {
    Planes empty = Planes.zeros(inputs.asker().width(), 0);
    Both<MaskStock.Masks> masks =
        routings.map(
            routing ->
                routing
                    .map(owned -> owned.masks.take(empty.width()))
                    .orElse(new MaskStock.Masks(empty, empty, empty)));
    MaskStock.Masks theirs = masks.of(session.self().other());
    return MaskedRound.apply(
        session,
        inputs,
        new MaskStock.Masks(
            masks.of(session.self()).correction(), theirs.inputMask(), theirs.outputShare()),
        plane ->
            routings.of(session.self()).map(owned -> owned.ourRoute.apply(plane)).orElse(plane));
  }

  /** Has refills provide for a run that uses so many planes. */
  public void expect(int planes) {
    masks.expect(planes);
  }

  /** Sends each party's shared vector through that party's network. */
  public Both<Planes> apply(Both<Planes> inputs) {
    return MaskedRound.apply(session, inputs, masks.take(inputs.asker().width()), ourRoute::apply);
  }

  private MaskStock.Masks makeMasks(int width) {
    boolean oursFirst = session.self() == Party.ASKER;
    Optional<Planes> early = oursFirst ? Optional.of(runOurs(width)) : Optional.empty();
    Network theirs = networks.of(session.self().other());
    long[] rows = new long[2 * theirs.rows()];
    session.random().fill(rows, 2 * theirs.inputs());
    Planes inputMask = Transposer.planesOf(rows, theirs.inputs(), width);
    theirs.run(rows, SwitchStream.asHelper(session, theirs.switchCount(), width / Byte.SIZE));
    Planes outputShare = Transposer.planesOf(rows, theirs.outputs(), width);
    return new MaskStock.Masks(early.orElseGet(() -> runOurs(width)), inputMask, outputShare);
  }

  private Planes runOurs(int width) {
    Network ours = networks.of(session.self());
    long[] rows = new long[2 * ours.rows()];
    ours.run(rows, SwitchStream.asOwner(session, ourRoute.settings(), width / Byte.SIZE));
    return Transposer.planesOf(rows, ours.outputs(), width);
  }
}
