package org.blindhop.protocols.graph;

/** The differential privacy of a noisy iteration count. */
public record Privacy(double epsilon, double delta) {
  public static final double MIN_EPSILON = 0.01;
  public static final double MIN_DELTA = 1e-12;

  public Privacy {
    checkEpsilon(epsilon);
    checkDelta(delta);
  }

  public static double defaultDelta(int vertices) {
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
