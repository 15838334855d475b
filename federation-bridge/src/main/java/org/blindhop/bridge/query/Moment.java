package org.blindhop.bridge.query;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;

/**
 * When a relationship took place: an instant in seconds since 1970, or a plain number in any unit.
 *
 * @param whole rounded down
 * @param billionths the rest
 */
public record Moment(boolean isNumber, long whole, int billionths) implements Comparable<Moment> {
  public static final int BILLION = 1_000_000_000;

  private static final int DECIMALS = 9;

  public Moment {
    if (billionths < 0
        || billionths >= BILLION
        || (!isNumber
            && (whole < Instant.MIN.getEpochSecond() || whole > Instant.MAX.getEpochSecond()))) {
      throw new IllegalArgumentException("A time is out of range.");
    }
  }

  public static Moment of(Instant instant) {
    return new Moment(false, instant.getEpochSecond(), instant.getNano());
  }

  /** Throws {@link ArithmeticException} if its whole part is past the range of a long. */
  public static Moment of(BigDecimal number) {
    BigDecimal rounded = number.setScale(DECIMALS, RoundingMode.HALF_UP);
    BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
    return new Moment(
        true, whole.longValueExact(), rounded.subtract(whole).movePointRight(DECIMALS).intValue());
  }

  /** Only moments of one kind can be compared. */
  @Override
  public int compareTo(Moment other) {
    return whole != other.whole
        ? Long.compare(whole, other.whole)
        : Integer.compare(billionths, other.billionths);
  }

  @Override
  public String toString() {
    return isNumber
        ? BigDecimal.valueOf(whole)
            .add(BigDecimal.valueOf(billionths, DECIMALS))
            .stripTrailingZeros()
            .toPlainString()
        : Instant.ofEpochSecond(whole, billionths).toString();
  }
}
