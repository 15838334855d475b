package org.blindhop.protocols.graph;

/** The differential privacy of a noisy iteration count. */
public record Privacy(double epsilon, double delta) {
  public static final double MIN_EPSILON = 0.01;
  public static final double MIN_DELTA = 1e-12;
  public static final double DEFAULT_DELTA = 1e-6;

  public Privacy {
    checkEpsilon(epsilon);
    checkDelta(delta);
  }

  public static double defaultDelta(int vertices) {
    return Math.min(DEFAULT_DELTA, oneOver(vertices));
  }

  /** The δ of a query that names none on wire version 2. */
  public static double oneOver(int vertices) {
    return 1.0 / Math.max(2, vertices);
  }

  public static void checkEpsilon(double epsilon) {
    if (!Double.isFinite(epsilon) || epsilon < MIN_EPSILON) {
      throw new IllegalArgumentException(
          "epsilon must be a finite number of at least "
              + MIN_EPSILON
              + ", but is "
              + epsilon
              + ". For a count that tells nothing, use stop: 'bounded' or 'full'.");
    }
  }

  public static void checkDelta(double delta) {
    if (Double.isNaN(delta) || delta < MIN_DELTA || delta >= 1) {
      throw new IllegalArgumentException(
          "delta must be at least " + MIN_DELTA + " and below 1, but is " + delta + ".");
    }
  }
}
