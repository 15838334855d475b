package org.blindhop.plugin.data;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** The one rule for keys, whether stored or passed to a procedure. */
public final class Keys {
  private static final double EXACT_FLOATS = 0x1p53;
  private static final Pattern SPACE = Pattern.compile("[\\s\\h\\v\\u200b\\ufeff]+");

  private Keys() {}

  /**
   * The text under which both banks know a key.
   *
   * @throws BadDataException with a clause that says what is wrong with the value
   */
  public static String canonical(@Nullable Object value, boolean normalize) {
    String key = normalize ? normalized(asText(value)) : nfc(asText(value));
    if (key.isBlank()) {
      throw new BadDataException("is empty");
    }
    if (key.length() > Crossing.MAX_KEY_CHARS) {
      throw new BadDataException("is longer than " + Crossing.MAX_KEY_CHARS + " characters");
    }
    return key;
  }

  /** One text for the canonical parts of a key, and another for any other parts. */
  static String joined(List<String> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : parts.stream()
            .map(part -> part.replace("\\", "\\\\").replace(",", "\\,"))
            .collect(Collectors.joining(",", "[", "]"));
  }

  /** A key that was passed to a procedure: one value, or the list of its parts. */
  public static String passed(@Nullable Object value, boolean normalize) {
    try {
      return canonical(
          value instanceof List<?> parts && !parts.isEmpty()
              ? joined(parts.stream().map(part -> canonical(part, normalize)).toList())
              : value,
          normalize);
    } catch (BadDataException e) {
      throw new IllegalArgumentException(
          "The key " + Text.quote(value) + " " + e.getMessage() + ".");
    }
  }

  /** Without letter case and white space. */
  static String normalized(String text) {
    return nfc(SPACE.matcher(nfc(text)).replaceAll("").toUpperCase(Locale.ROOT));
  }

  /** Any value as text to compare by, so that 1, 1.0 and '1' are one, as they are for keys. */
  static String comparable(Object value) {
    return (value instanceof Double || value instanceof Float)
            && Double.isFinite(((Number) value).doubleValue())
        ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
        : nfc(value.toString());
  }

  /** An item of an option that lists values to compare stored ones with. */
  static String listed(String option, @Nullable Object value) {
    if (value == null || value instanceof Map || value instanceof List) {
      throw new IllegalArgumentException(
          option + " takes a value or a list of values, but has " + Text.quote(value) + ".");
    }
    return comparable(value);
  }

  private static String asText(@Nullable Object value) {
    if (value == null) {
      throw new BadDataException("is missing");
    }
    if (value instanceof Double || value instanceof Float) {
      double number = Double.parseDouble(value.toString());
      if (!Double.isFinite(number) || Math.abs(number) >= EXACT_FLOATS) {
        throw new BadDataException(
            "is a float that cannot hold all its digits; use an integer or text");
      }
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof String
        || value instanceof Character
        || value instanceof Number
        || value instanceof UUID) {
      return value.toString();
    }
    throw new BadDataException("is neither text nor a number");
  }

  private static String nfc(String text) {
    return Normalizer.isNormalized(text, Normalizer.Form.NFC)
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
