package org.blindhop.protocols.stop;

import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Privacy;

/** Stops a secret, random number of iterations after the first one that changed nothing. */
final class Countdown extends Schedule {
  private final Session session;
  private final Noise noise;
  private Bits delay = Bits.EMPTY;
  private Bits previous = Bits.EMPTY;
  // Bit t: the iteration t before the latest changed nothing.
  private Bits settled;

  Countdown(Session session, Privacy privacy, int limit) {
    super(limit);
    this.session = session;
    this.noise = new Noise(privacy, 1);
    this.settled = Bits.zeros(noise.largest() + 1);
  }

  @Override
  boolean wantsAnother(Planes distances) {
    Bits before = previous;
    previous = distances.flatten();
    if (iterations() == 0) {
      delay = noise.draw(session);
      return true;
    }
    Gates gates = session.gates();
    Bits unchanged = gates.not(gates.anyInEach(Planes.of(before.xor(previous))));
    settled = Bits.concat(unchanged, settled.slice(0, noise.largest()));
    Planes due = Planes.of(gates.and(settled, delay).parity());
    return session.opener().toBoth(Disclosure.STOP_BIT, due).value(0) == 0;
  }
}
