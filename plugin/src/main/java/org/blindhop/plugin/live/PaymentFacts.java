package org.blindhop.plugin.live;

import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.Projection;

/**
 * What all of a graph's relationships so far have in common. It only ever gets less strict.
 *
 * @param decimals that their weights need
 * @param unitWeights each weighs 1
 */
public record PaymentFacts(int decimals, boolean unitWeights, IndexFeatures.Times times) {
  static PaymentFacts of(Projection projection) {
    return new PaymentFacts(
        0,
        true,
        projection.timeProperty().isPresent()
            ? IndexFeatures.Times.EITHER
            : IndexFeatures.Times.NONE);
  }

  PaymentFacts with(Payment payment) {
    Moment time = payment.time();
    if (payment.weight() == 1 && (time == null || times != IndexFeatures.Times.EITHER)) {
      return this;
    }
    return new PaymentFacts(
        Math.max(decimals, FixedPoint.decimalsOf(payment.weight())),
        unitWeights && payment.weight() == 1,
        time == null
            ? times
            : time.isNumber() ? IndexFeatures.Times.NUMBERS : IndexFeatures.Times.INSTANTS);
  }
}
