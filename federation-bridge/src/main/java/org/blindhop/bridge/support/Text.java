package org.blindhop.bridge.support;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts other people's text into errors and logs, where it must stay one short, inert line. */
public final class Text {
  private static final int MAX_VALUE_CHARS = 120;
  private static final int MAX_SENTENCE_CHARS = 1000;

  private Text() {}

  /** A value as Cypher would write it. */
  public static String quote(@Nullable Object value) {
    if (value instanceof CharSequence || value instanceof Character) {
      return "'" + oneLine(value.toString(), MAX_VALUE_CHARS) + "'";
    }
    String wrapped = Arrays.deepToString(new Object[] {value});
    return oneLine(wrapped.substring(1, wrapped.length() - 1), MAX_VALUE_CHARS);
  }

  public static String sentence(@Nullable String text) {
    return oneLine(String.valueOf(text), MAX_SENTENCE_CHARS);
  }

  /** A number without an exponent or a needless ".0". */
  public static String number(double value) {
    boolean plain = Math.abs(value) < 1e21 && (value == 0 || Math.abs(value) > 1e-9);
    return plain
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A sentence that names the nearest of {@code known}, or lists them if none is near. */
  public static String suggestion(String given, Collection<String> known) {
    String folded = oneLine(given, MAX_VALUE_CHARS).toLowerCase(Locale.ROOT);
    ToIntFunction<String> edits = name -> editDistance(folded, name.toLowerCase(Locale.ROOT));
    return known.stream()
        .min(Comparator.comparingInt(edits))
        .filter(name -> edits.applyAsInt(name) <= Math.max(2, name.length() / 3))
        .map(name -> "Did you mean " + quote(name) + "?")
        .orElseGet(() -> known.isEmpty() ? "There is none." : "Choose from " + list(known) + ".");
  }

  public static String list(Collection<String> names) {
    return sentence(names.stream().sorted().map(Text::quote).collect(Collectors.joining(", ")));
  }

  private static String oneLine(String text, int limit) {
    StringBuilder line = new StringBuilder();
    text.codePoints()
        .limit(limit)
        .forEach(
            point -> {
              int type = Character.getType(point);
              boolean invisible =
                  type == Character.CONTROL
                      || type == Character.FORMAT
                      || type == Character.LINE_SEPARATOR
                      || type == Character.PARAGRAPH_SEPARATOR;
              line.append(invisible ? "\\u%04x".formatted(point) : Character.toString(point));
            });
    return text.codePointCount(0, text.length()) > limit ? line + "..." : line.toString();
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[b.length()];
  }
}
