package org.blindhop.plugin.data;

import java.lang.reflect.Array;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** Where a projection's keywords come from, and the one rule for them. */
public record Keywords(Optional<String> property, boolean fromLabels) {
  public static final List<String> KEYS = List.of("keywordProperty", "keywordLabels");

  /** Letter case and surrounding space do not count. */
  public static String canonical(Object keyword) {
    String text =
        keyword instanceof Number number ? Text.number(number.doubleValue()) : keyword.toString();
    return Normalizer.normalize(
        (keyword instanceof Long ? keyword.toString() : text).strip().toLowerCase(Locale.ROOT),
        Normalizer.Form.NFC);
  }

  /**
   * The keywords in one value or a list of them. They are interned, since millions of nodes share a
   * few.
   */
  public static List<String> in(@Nullable Object value) {
    return items(value)
        .map(Keywords::canonical)
        .filter(keyword -> !keyword.isEmpty())
        .map(String::intern)
        .distinct()
        .toList();
  }

  private static Stream<Object> items(@Nullable Object value) {
    if (value instanceof Collection<?> many) {
      return many.stream().flatMap(Keywords::items);
    }
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
    }
    return Stream.ofNullable(value);
  }

  List<String> of(NodeRecord.Source node) {
    if (property.isEmpty() && !fromLabels) {
      return List.of();
    }
    return List.copyOf(
        in(
            Arrays.asList(
                property.map(node::property).orElse(null), fromLabels ? node.labels() : null)));
  }
}
