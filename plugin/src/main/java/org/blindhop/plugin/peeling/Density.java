package org.blindhop.plugin.peeling;

import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.protocols.graph.Distances;

/**
 * What an edge adds to a set of nodes that has both its ends. A set's density is that sum over its
 * size.
 */
public enum Density {
  /** Each edge counts 1. */
  DG,
  /** Each edge counts the weights of all its parallel relationships. */
  DW,
  /**
   * Fraudar's (Hooi et al. 2016): 1 / ln(5 + the degree of the busier end), so that popular nodes
   * give no cover. Each node adds its own weight.
   */
  FD;

  // Whole numbers add up the same in any order, which the incremental order relies on.
  private static final double FD_UNITS = 1e9;
  private static final int FD_OFFSET = 5;
  private static final long[] FD_SCORES =
      IntStream.range(0, 1 << 12).mapToLong(Density::fraudar).toArray();

  /** A density in scores as users count it, for weights in units of so many decimals. */
  public double value(double density, int decimals) {
    return density
        / switch (this) {
          case DG -> 1;
          case DW -> (double) FixedPoint.unitsPerOne(decimals);
          case FD -> FD_UNITS;
        };
  }

  /** FD's score for a node's own weight. */
  static long prior(double weight) {
    return Math.min(Distances.TOO_FAR, Math.round(weight * FD_UNITS));
  }

  /** FD's score for an edge whose busier end has that degree. */
  static long cachedFraudar(int degree) {
    return degree < FD_SCORES.length ? FD_SCORES[degree] : fraudar(degree);
  }

  private static long fraudar(int degree) {
    return Math.round(FD_UNITS / StrictMath.log((double) degree + FD_OFFSET));
  }
}
