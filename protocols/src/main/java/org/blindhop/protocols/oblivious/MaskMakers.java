package org.blindhop.protocols.oblivious;

import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.ot.SlicedTransfers;

/** The stocks of masks for each kind of secret map. Either party's map may be empty. */
final class MaskMakers {
  private MaskMakers() {}

  static MaskStock forNetworks(
      Session session, Both<Network> networks, Route ourRoute, Lifetime lifetime) {
    long bitsPerPlane =
        (long) networks.asker().outputs()
            + networks.answerer().outputs()
            + Math.max(networks.asker().inputs(), networks.answerer().inputs());
    return new MaskStock(
        bitsPerPlane,
        session.version(),
        lifetime,
        width -> runBoth(session, networks, ourRoute, width));
  }

  private static MaskStock.Masks runBoth(
      Session session, Both<Network> networks, Route ourRoute, int width) {
    Supplier<Planes> ours = () -> runOurs(session, networks.of(session.self()), ourRoute, width);
    Optional<Planes> early =
        session.self() == Party.ASKER ? Optional.of(ours.get()) : Optional.empty();
    Network theirs = networks.of(session.self().other());
    long[] rows = new long[2 * theirs.rows()];
    session.random().fill(rows, 2 * theirs.inputs());
    Planes inputMask = Transposer.planesOf(rows, theirs.inputs(), width);
    theirs.run(rows, SwitchStream.asHelper(session, theirs.switchCount(), width / Byte.SIZE));
    Planes outputShare = Transposer.planesOf(rows, theirs.outputs(), width);
    return new MaskStock.Masks(early.orElseGet(ours), inputMask, outputShare);
  }

  private static Planes runOurs(Session session, Network ours, Route route, int width) {
    long[] rows = new long[2 * ours.rows()];
    ours.run(rows, SwitchStream.asOwner(session, route.settings(), width / Byte.SIZE));
    return Transposer.planesOf(rows, ours.outputs(), width);
  }

  static MaskStock forSelectors(Session session, Bits ours, int theirCount) {
    return new MaskStock(
        (long) ours.length() + theirCount + Math.max(ours.length(), theirCount),
        session.version(),
        Lifetime.LONG,
        width -> {
          SlicedTransfers.Sliced pads = session.slicedTransfers().run(ours, theirCount, width);
          return new MaskStock.Masks(pads.chosen(), pads.difference(), pads.zero());
        });
  }
}
