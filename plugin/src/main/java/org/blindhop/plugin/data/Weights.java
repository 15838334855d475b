package org.blindhop.plugin.data;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** The one rule for weights. */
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
    // LOAD CSV leaves an empty field as null, or as empty text if it was quoted.
    if (value == null || (value instanceof String text && text.isBlank())) {
      return defaultWeight.orElseThrow(
          () -> new BadDataException("is missing. Set it, or build with defaultWeight"));
    }
    double weight = asNumber(value);
    if (!isLegal(weight)) {
      throw new BadDataException(
          "is " + Text.quote(value) + ", but a weight must be a finite number of at least 0");
    }
    // Adding zero turns -0.0 into 0.0.
    return weight + 0.0;
  }

  /** A weight that was passed to a procedure. */
  public static double passed(@Nullable Object value) {
    if (value == null || (value instanceof String text && text.isBlank())) {
      throw new IllegalArgumentException(
          "The weight is missing. Pass a number, or leave it out for 1.");
    }
    try {
      return of(value, Optional.empty());
    } catch (BadDataException e) {
      throw new IllegalArgumentException("The weight " + e.getMessage() + ".");
    }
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
