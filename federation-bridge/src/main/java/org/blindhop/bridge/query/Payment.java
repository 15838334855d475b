package org.blindhop.bridge.query;

import org.jspecify.annotations.Nullable;

/**
 * What a search needs to know of one relationship, apart from its nodes.
 *
 * @param time null if it has none, and then it passes every filter on time
 * @param amount NaN if it has none, and then it passes every filter on amounts
 */
public record Payment(double weight, @Nullable Moment time, double amount) {
  /** One hop, with no time and no amount. */
  public static final Payment PLAIN = new Payment(1, null, Double.NaN);

  public static Payment weighing(double weight) {
    return weight == 1 ? PLAIN : new Payment(weight, null, Double.NaN);
  }
}
