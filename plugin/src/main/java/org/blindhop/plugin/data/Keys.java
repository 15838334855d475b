package org.blindhop.plugin.data;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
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
    String text = nfc(asText(value));
    String key =
        normalize ? nfc(SPACE.matcher(text).replaceAll("").toUpperCase(Locale.ROOT)) : text;
    if (key.isBlank()) {
      throw new BadDataException("is empty");
    }
    if (key.length() > Crossing.MAX_KEY_CHARS) {
      throw new BadDataException("is longer than " + Crossing.MAX_KEY_CHARS + " characters");
    }
    return key;
  }

  /** A key that was passed to a procedure. */
  public static String passed(@Nullable Object value, boolean normalize) {
    try {
      return canonical(value, normalize);
    } catch (BadDataException e) {
      throw new IllegalArgumentException(
          "The key " + Text.quote(value) + " " + e.getMessage() + ".");
    }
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
