package org.blindhop.plugin.data;

import java.util.function.Function;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/**
 * What an index needs of a relationship, between the store's ids of its nodes.
 *
 * @param problem a clause that says what is wrong with its weight
 */
public record RelationshipRecord(long start, long end, Payment payment, @Nullable String problem) {
  public RelationshipRecord(long start, long end, double weight, @Nullable String problem) {
    this(start, end, Payment.weighing(weight), problem);
  }

  public static RelationshipRecord read(
      Projection projection, long start, long end, Function<String, @Nullable Object> properties) {
    if (projection.weightProperty().isEmpty()) {
      return new RelationshipRecord(start, end, 1, null);
    }
    try {
      return new RelationshipRecord(
          start,
          end,
          Weights.of(
              properties.apply(projection.weightProperty().get()), projection.defaultWeight()),
          null);
    } catch (BadDataException e) {
      return new RelationshipRecord(start, end, 0, e.getMessage());
    }
  }

  public double weight() {
    return payment.weight();
  }
}
