package org.blindhop.plugin.data;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.support.Text;

/** The one rule for times, whether stored or passed to a procedure. */
public final class Times {
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,19}(\\.\\d{0,30})?");
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("uuuu-MM[-dd]")
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalEnd()
          .appendPattern("[XXXXX][XXXX][X]['['VV']']")
          .parseDefaulting(DAY_OF_MONTH, 1)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Times() {}

  /** The value of an option such as {@code since}: a temporal value, ISO 8601 text or a number. */
  public static Moment passed(String option, Object value) {
    try {
      return of(value);
    } catch (BadDataException e) {
      throw new IllegalArgumentException(option + " " + e.getMessage() + ".");
    }
  }

  /**
   * @throws BadDataException with a clause that says what is wrong with the value
   */
  static Moment of(Object value) {
    try {
      if (value instanceof TemporalAccessor temporal) {
        return instantOf(temporal);
      }
      if (value instanceof Number) {
        return Moment.of(new BigDecimal(value.toString()));
      }
      String text = value instanceof String given ? given.strip() : "";
      // SQL databases export a space where ISO 8601 has a T.
      return NUMBER.matcher(text).matches()
          ? Moment.of(new BigDecimal(text))
          : instantOf(ISO.parse(text.replace(' ', 'T')));
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw new BadDataException(
          "is %s, which is not a time. Use a datetime, a date, a number, or ISO 8601 text like '2024-03-01T09:30:00Z'"
              .formatted(Text.quote(value)));
    }
  }

  private static Moment instantOf(TemporalAccessor temporal) {
    LocalTime time =
        Objects.requireNonNullElse(temporal.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
    // The offset comes first, since a zone has one hour twice in autumn.
    ZoneId zone =
        Optional.<ZoneId>ofNullable(temporal.query(TemporalQueries.offset()))
            .or(() -> Optional.ofNullable(temporal.query(TemporalQueries.zoneId())))
            .orElse(ZoneOffset.UTC);
    return Moment.of(LocalDate.from(temporal).atTime(time).atZone(zone).toInstant());
  }
}
