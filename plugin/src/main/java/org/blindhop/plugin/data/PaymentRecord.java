package org.blindhop.plugin.data;

import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a relationship, or of a transaction node.
 *
 * @param payment its weight is not yet rounded, and NaN if it is missing
 * @param problem a clause that says which value is wrong, and how
 */
public record PaymentRecord(Payment payment, Verdict verdict, @Nullable String problem)
    implements NodeReading {
  /** What {@code relationshipFilter} makes of it. */
  public enum Verdict {
    PASSES,
    /** It passes on the properties that it has. */
    LACKS_PROPERTY,
    FAILS
  }

  @Override
  public @Nullable Owner owner() {
    return null;
  }
}
