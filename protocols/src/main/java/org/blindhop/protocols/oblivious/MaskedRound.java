package org.blindhop.protocols.oblivious;

import java.util.function.UnaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;

/** The one round in which each party's secret linear map is applied to that party's vector. */
final class MaskedRound {
  private MaskedRound() {}

  static Both<Planes> apply(
      Session session, Both<Planes> inputs, MaskStock.Masks masks, UnaryOperator<Bits> ourMap) {
    Party self = session.self();
    Planes ours = inputs.of(self);
    Bits masked = inputs.of(self.other()).xor(masks.inputMask()).flatten();
    int expectedBits = Math.multiplyExact(ours.width(), ours.length());
    long[] reply =
        session.link().exchange(session.random().padded(masked), Words.forBits(expectedBits));
    Planes underMask = ours.xor(Planes.unflatten(Bits.wrap(reply, expectedBits), ours.width()));
    return Both.seenBy(self, underMask.map(ourMap).xor(masks.correction()), masks.outputShare());
  }
}
