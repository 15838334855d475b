package org.blindhop.plugin.data;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** The one rule for weights and amounts. */
public final class Weights {
  private static final Pattern DECIMAL =
      Pattern.compile("[\\s\\h]*+([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)[\\s\\h]*+");

  private Weights() {}

  /**
   * A stored value as a weight, not yet rounded.
   *
   * @throws BadDataException with a clause that says what is wrong with the value
   */
  public static double of(@Nullable Object value, Optional<Double> defaultWeight) {
    if (value == null || isMissing(value)) {
      return defaultWeight.orElseThrow(
          () -> new BadDataException("is missing. Set it, or build with defaultWeight"));
    }
    double weight = value instanceof TemporalAmount duration ? seconds(duration) : asNumber(value);
    if (!isLegal(weight)) {
      throw new BadDataException(
          "is " + Text.quote(value) + ", but a weight must be a finite number of at least 0");
    }
    // Adding zero turns -0.0 into 0.0.
    return weight + 0.0;
  }

  /** A weight that was passed to a procedure. */
  public static double passed(@Nullable Object value) {
    if (isMissing(value)) {
      throw new IllegalArgumentException(
          "The weight is missing. Pass a number, or leave it out for 1.");
    }
    try {
      return of(value, Optional.empty());
    } catch (BadDataException e) {
      throw new IllegalArgumentException("The weight " + e.getMessage() + ".");
    }
  }

  /** An amount is written as a weight is, but may be negative. */
  static double amount(Object value) {
    double amount = asNumber(value);
    if (!Double.isFinite(amount)) {
      throw new BadDataException("is " + Text.quote(value) + ", but an amount must be finite");
    }
    return amount + 0.0;
  }

  /** LOAD CSV leaves an empty field as null, or as empty text if it was quoted. */
  static boolean isMissing(@Nullable Object value) {
    return value == null || (value instanceof String text && text.isBlank());
  }

  private static double seconds(TemporalAmount duration) {
    BigDecimal seconds = BigDecimal.ZERO;
    for (TemporalUnit unit : duration.getUnits()) {
      Duration each = unit.getDuration();
      long count = duration.get(unit);
      if (count != 0 && each.compareTo(ChronoUnit.MONTHS.getDuration()) >= 0) {
        throw new BadDataException(
            "is %s, but months have no fixed length. Compute it with duration.inSeconds"
                .formatted(Text.quote(duration)));
      }
      seconds =
          seconds.add(
              BigDecimal.valueOf(each.toSeconds())
                  .add(BigDecimal.valueOf(each.toNanosPart(), 9))
                  .multiply(BigDecimal.valueOf(count)));
    }
    return seconds.doubleValue();
  }

  static boolean isLegal(double weight) {
    return Double.isFinite(weight) && weight >= 0;
  }

  private static double asNumber(Object value) {
    if (value instanceof Float single) {
      // Widening would turn 0.1 into 0.10000000149.
      return Double.parseDouble(single.toString());
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    Matcher decimal = DECIMAL.matcher(value instanceof String text ? text : "");
    if (!decimal.matches()) {
      throw new BadDataException(
          "is "
              + Text.quote(value)
              + ", which is not a number. Text must be plain, like '1500.25'");
    }
    return Double.parseDouble(decimal.group(1));
  }
}
