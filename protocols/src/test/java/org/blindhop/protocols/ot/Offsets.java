package org.blindhop.protocols.ot;

import java.security.SecureRandom;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.engine.Session;

/** The sender's secret offset, as it shows between the two rows of a transfer. */
public final class Offsets {
  private Offsets() {}

  /** Both parties run this at once. */
  public static Bits of(Session session, Transfers transfers) {
    byte[] message = new byte[transfers.messageBytes()];
    transfers.choose(Bits.zeros(1), 0, message, 0, new Pads());
    Pads zero = new Pads();
    Pads one = new Pads();
    transfers.offer(session.link().exchange(message, message.length), 0, zero, one);
    return Bits.copyOf(zero.rows, 0, BaseOt.COUNT).xor(Bits.copyOf(one.rows, 0, BaseOt.COUNT));
  }

  /** Transfers made weak on purpose. */
  public static Transfers fixedAtOne(Session session) {
    return new Transfers(
        session.link(),
        new SecureRandom(),
        session.version(),
        Bits.of(BaseOt.COUNT, bit -> bit == 0));
  }
}
