package org.blindhop.bridge.query;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.LongStream;
import org.blindhop.protocols.graph.Distances;

/** Weights as whole numbers of units, where a unit is 1, 0.1 and so on down to twelve decimals. */
public final class FixedPoint {
  public static final int MAX_DECIMALS = 12;
  public static final int DEFAULT_DECIMALS = 6;

  // Below this, a product of doubles is within a quarter of the true one.
  private static final double EXACT_PRODUCTS = 0x1p50;
  private static final long[] POWERS =
      LongStream.iterate(1, power -> 10 * power).limit(MAX_DECIMALS + 1).toArray();

  private FixedPoint() {}

  public static long unitsPerOne(int decimals) {
    return POWERS[decimals];
  }

  /** The decimals that a weight needs; one more than the maximum if it is finer than that. */
  public static int decimalsOf(double weight) {
    for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
      if (Math.rint(weight * POWERS[decimals]) / POWERS[decimals] == weight) {
        return decimals;
      }
    }
    return MAX_DECIMALS + 1;
  }

  public static double round(double weight) {
    return round(weight, DEFAULT_DECIMALS);
  }

  public static double round(double weight, int decimals) {
    return decimalsOf(weight) <= decimals
        ? weight
        : BigDecimal.valueOf(weight).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }

  /** A weight of no more than that many decimals, in units; at most {@link Distances#TOO_FAR}. */
  public static long units(double weight, int decimals) {
    double product = weight * POWERS[decimals];
    return product < EXACT_PRODUCTS
        ? Math.round(product)
        : exactUnits(weight, decimals, RoundingMode.HALF_UP);
  }

  /** The most units that do not exceed a bound; at most {@link Distances#TOO_FAR}. */
  public static long unitsWithin(double bound, int decimals) {
    return exactUnits(bound, decimals, RoundingMode.FLOOR);
  }

  public static double value(long units, int decimals) {
    return BigDecimal.valueOf(units, decimals).doubleValue();
  }

  private static long exactUnits(double value, int decimals, RoundingMode rounding) {
    return BigDecimal.valueOf(value)
        .movePointRight(decimals)
        .min(BigDecimal.valueOf(Distances.TOO_FAR))
        .setScale(0, rounding)
        .longValue();
  }
}
