package org.blindhop.protocols.stop;

import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Privacy;

/**
 * A number of extra iterations: two-sided geometric noise around a centre, cut off at zero and at
 * twice the centre. The centre is the least that leaves at most δ on the values by the cut-off,
 * which a neighbouring input could not produce.
 */
public final class Noise {
  private static final int COIN_PLANES = 52;

  private final double[] probabilities;

  /** Noise for a count that neighbouring inputs change by at most {@code sensitivity}. */
  public Noise(Privacy privacy, int sensitivity) {
    // StrictMath, because both parties must come to the same centre.
    double ratio = StrictMath.exp(-privacy.epsilon() / sensitivity);
    int centre = sensitivity;
    while (edgeMass(ratio, centre, sensitivity) > privacy.delta()) {
      centre++;
    }
    probabilities = new double[2 * centre + 1];
    for (int value = 0; value < probabilities.length; value++) {
      probabilities[value] = probability(ratio, centre, value);
    }
  }

  private static double edgeMass(double ratio, int centre, int sensitivity) {
    double mass = 0;
    for (int value = 0; value < sensitivity; value++) {
      mass += probability(ratio, centre, value);
    }
    return mass;
  }

  private static double probability(double ratio, int centre, int value) {
    double total = 1 + 2 * ratio * (1 - StrictMath.pow(ratio, centre)) / (1 - ratio);
    return StrictMath.pow(ratio, Math.abs(value - centre)) / total;
  }

  public int largest() {
    return probabilities.length - 1;
  }

  /**
   * Draws a value that neither party knows, as shared bits of which only the one at that value is
   * set. The coin is the XOR of both parties' random bits, so either one alone makes it fair.
   */
  public Bits draw(Session session) {
    long[] thresholds = new long[largest()];
    double below = 0;
    for (int value = 0; value < thresholds.length; value++) {
      below += probabilities[value];
      thresholds[value] =
          Math.min((1L << COIN_PLANES) - 1, Math.round(Math.scalb(below, COIN_PLANES)));
    }
    Gates gates = session.gates();
    Planes coin = Planes.unflatten(session.random().bits(COIN_PLANES), COIN_PLANES);
    Planes limits =
        gates.constant(Planes.ofValues(COIN_PLANES, thresholds.length, i -> thresholds[i]));
    Bits atMost = session.arithmetic().lessThan(coin.repeat(thresholds.length), limits);
    return Bits.concat(atMost, gates.not(Bits.zeros(1))).xor(Bits.concat(Bits.zeros(1), atMost));
  }

  /** Draws a value as one shared number. */
  public Planes drawNumber(Session session, int width) {
    Bits drawn = draw(session);
    return Planes.ofValues(width, drawn.length(), value -> value)
        .map(digits -> digits.and(drawn).parity());
  }
}
