package org.blindhop.protocols.stop;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.ZeroTest;
import org.blindhop.protocols.graph.Privacy;

/** Runs out a secret, random number of iterations after the first one that changed nothing. */
public final class Countdown {
  private final Session session;
  private final Noise noise;
  private final Bits delay;
  private final Deque<Bits> untested = new ArrayDeque<>();
  private int iterations;

  // Bit t: the iteration t before the latest tested one changed nothing.
  private Bits settled;

  public Countdown(Session session, Privacy privacy) {
    this.session = session;
    this.noise = new Noise(privacy, 1);
    this.settled = Bits.zeros(noise.largest() + 1);
    this.delay = noise.draw(session);
  }

  public int meanDelay() {
    return noise.largest() / 2;
  }

  /**
   * Ends an iteration. Its {@code changes} are shared bits that are all zero if it changed nothing,
   * and so no later one will.
   */
  public void note(Bits changes) {
    untested.addFirst(ZeroTest.shortened(changes));
    iterations++;
  }

  /**
   * Whether it has run out by the last iteration noted. It never has where it is not {@link
   * #isAskedAfter} that.
   */
  public boolean hasRunOut() {
    if (!isAskedAfter(iterations)) {
      return false;
    }
    Gates gates = session.gates();
    Bits unchanged = gates.not(ZeroTest.anyInEach(gates, List.copyOf(untested)));
    untested.clear();
    settled = Bits.concat(unchanged, settled).slice(0, settled.length());
    Planes due = Planes.of(gates.and(settled, delay).parity());
    return session.opener().toBoth(Disclosure.STOP_BIT, due).value(0) != 0;
  }

  /**
   * Asking takes five rounds, and the delay is seldom much below its mean. Asking less tells less.
   */
  public boolean isAskedAfter(int iteration) {
    int pastMean = iteration - meanDelay();
    return session.version() == WireVersion.V2 || (pastMean > 0 && pastMean % 2 == 0);
  }
}
