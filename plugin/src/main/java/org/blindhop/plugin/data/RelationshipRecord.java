package org.blindhop.plugin.data;

import java.util.function.Function;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/** What an index needs of a relationship, between the store's ids of its nodes. */
public record RelationshipRecord(long start, long end, String type, PaymentRecord properties) {
  /** One that is in no store, and so has no type. */
  public RelationshipRecord(long start, long end, Payment payment, @Nullable String problem) {
    this(start, end, "", new PaymentRecord(payment, PaymentRecord.Verdict.PASSES, problem));
  }

  public RelationshipRecord(long start, long end, double weight, @Nullable String problem) {
    this(start, end, Payment.weighing(weight), problem);
  }

  public static RelationshipRecord read(
      Projection projection,
      String type,
      long start,
      long end,
      Function<String, @Nullable Object> properties) {
    return new RelationshipRecord(start, end, type, projection.paymentRule().read(properties));
  }

  long otherEnd(long node) {
    return start == node ? end : start;
  }
}
