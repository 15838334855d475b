package org.blindhop.protocols.oblivious;

import java.util.Optional;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/** Two networks side by side, each routed by one party. Neither learns the other's route. */
public final class PrivateRouting {
  private static final int TRANSPOSE_WORDS = 128;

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
    this.masks = stocks.add(new MaskStock(bitsPerPlane, this::makeMasks));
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
    Planes inputMask = slice(rows, theirs.inputs(), width);
    theirs.run(rows, SwitchStream.asHelper(session, theirs.switchCount(), width / Byte.SIZE));
    Planes outputShare = slice(rows, theirs.outputs(), width);
    return new MaskStock.Masks(early.orElseGet(() -> runOurs(width)), inputMask, outputShare);
  }

  private Planes runOurs(int width) {
    Network ours = networks.of(session.self());
    long[] rows = new long[2 * ours.rows()];
    ours.run(rows, SwitchStream.asOwner(session, ourRoute.settings(), width / Byte.SIZE));
    return slice(rows, ours.outputs(), width);
  }

  private static Planes slice(long[] rows, int count, int width) {
    long[][] planes = new long[width][Words.forBits(count)];
    new Transposer(Math.max(1, Math.min(TRANSPOSE_WORDS, planes[0].length)))
        .rowsToPlanes(rows, count, planes, 0);
    return Planes.wrap(planes, count);
  }
}
