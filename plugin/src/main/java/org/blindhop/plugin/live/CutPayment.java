package org.blindhop.plugin.live;

import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Payment;

/**
 * A relationship on the cut, as a row of either of its nodes has it.
 *
 * @param paidByUs it is stored from our node to the peer's
 * @param addedAt in the time of {@link LiveCut#now}
 */
public record CutPayment(boolean paidByUs, Payment payment, long addedAt) {
  /** What a commit that removes it knows of it. */
  Object likeness() {
    return new CutPayment(paidByUs, payment, 0);
  }
}
