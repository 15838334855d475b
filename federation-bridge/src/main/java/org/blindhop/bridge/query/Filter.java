package org.blindhop.bridge.query;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Which relationships a query may use. It is public.
 *
 * @param timeOrdered each relationship of a path must be later than the one before
 */
public record Filter(
    @Nullable Moment since,
    @Nullable Moment until,
    @Nullable Double minAmount,
    boolean timeOrdered) {
  public static final Filter NONE = new Filter(null, null, null, false);

  public Filter {
    if (minAmount != null && !Double.isFinite(minAmount)) {
      throw new IllegalArgumentException(
          "minAmount must be a finite number, but is " + Text.number(minAmount) + ".");
    }
    if (since != null && until != null && since.isNumber() != until.isNumber()) {
      throw new IllegalArgumentException("since and until must both be numbers, or both be times.");
    }
    if (since != null && until != null && since.compareTo(until) >= 0) {
      throw new IllegalArgumentException(
          "No time is at least since, %s, and before until, %s. Pass a later until."
              .formatted(since, until));
    }
  }

  /** Whether it can leave out a relationship, whatever comes before it on a path. */
  public boolean thins() {
    return since != null || until != null || minAmount != null;
  }

  public boolean needsTimes() {
    return since != null || until != null || timeOrdered;
  }

  public boolean passes(Payment payment) {
    Moment time = payment.time();
    return (minAmount == null || Double.isNaN(payment.amount()) || payment.amount() >= minAmount)
        && (time == null
            || ((since == null || since.compareTo(time) <= 0)
                && (until == null || time.compareTo(until) < 0)));
  }

  /** The options that are set, under their names in a query. */
  public Map<String, String> describe() {
    Map<String, String> set = new TreeMap<>();
    Optional.ofNullable(since).ifPresent(time -> set.put("since", time.toString()));
    Optional.ofNullable(until).ifPresent(time -> set.put("until", time.toString()));
    Optional.ofNullable(minAmount).ifPresent(amount -> set.put("minAmount", Text.number(amount)));
    if (timeOrdered) {
      set.put("timeOrdered", "true");
    }
    return set;
  }
}
