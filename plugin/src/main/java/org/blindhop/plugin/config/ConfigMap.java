package org.blindhop.plugin.config;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** A procedure's config map. An unknown key is an error; a null value counts as no value. */
public final class ConfigMap {
  private final Map<?, ?> values;

  public ConfigMap(@Nullable Map<?, ?> values, List<String> known) {
    this.values = values == null ? Map.of() : values;
    for (Object key : this.values.keySet()) {
      if (!known.contains(key)) {
        throw new IllegalArgumentException(
            "Unknown config key "
                + Text.quote(key)
                + ". "
                + Text.suggestion(String.valueOf(key), known));
      }
    }
  }

  private ConfigMap(Map<?, ?> values) {
    this.values = values;
  }

  public boolean has(String key) {
    return values.get(key) != null;
  }

  /** This config with a value for a key that has none. */
  public ConfigMap withDefault(String key, Object value) {
    Map<Object, Object> more = new HashMap<>(values);
    more.putIfAbsent(key, value);
    return new ConfigMap(more);
  }

  public boolean isList(String key) {
    return values.get(key) instanceof List;
  }

  public List<?> list(String key) {
    Object value = values.get(key);
    if (value != null && !(value instanceof List)) {
      throw wrong(key, "a list", value);
    }
    return value == null ? List.of() : (List<?>) value;
  }

  public Map<?, ?> map(String key, String example) {
    Object value = values.get(key);
    if (value != null && !(value instanceof Map)) {
      throw wrong(key, "a map such as " + example, value);
    }
    return value == null ? Map.of() : (Map<?, ?>) value;
  }

  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key)).map(value -> asText(key, value));
  }

  public String requiredText(String key, String purpose) {
    return text(key)
        .orElseThrow(
            () -> new IllegalArgumentException("The config needs " + key + ": " + purpose + "."));
  }

  /**
   * A string or a list of them. None, or GDS's {@code '*'}, gives an empty list, which means all.
   */
  public List<String> names(String key) {
    Object value = values.get(key);
    if (value == null) {
      return List.of();
    }
    List<?> list = value instanceof List<?> many ? many : List.of(value);
    if (list.isEmpty()) {
      throw wrong(key, "a name or a list of at least one; leave it out for all", value);
    }
    List<String> names = list.stream().map(item -> asText(key, item)).distinct().toList();
    return names.contains("*") ? List.of() : names;
  }

  public Map<String, String> textByName(String key) {
    Map<String, String> map = new TreeMap<>();
    map(key, "{flagged: 'Flagged'}")
        .forEach((name, item) -> map.put(asText(key, name), asText(key, item)));
    return map;
  }

  public boolean hasMap(String key) {
    return values.get(key) instanceof Map;
  }

  /** One item or a list of them, each read by {@code item} from the key and its value. */
  public List<String> oneOrMore(String key, BiFunction<String, @Nullable Object, String> item) {
    return has(key) ? items(key, values.get(key), item) : List.of();
  }

  /** A map to what {@link #oneOrMore} takes, in the order of the names. */
  public Map<String, List<String>> listsByName(
      String key, String example, BiFunction<String, @Nullable Object, String> item) {
    Map<String, List<String>> lists = new TreeMap<>();
    map(key, example)
        .forEach((name, value) -> lists.put(asText(key, name), items(key, value, item)));
    return Collections.unmodifiableMap(lists);
  }

  private static List<String> items(
      String key, @Nullable Object value, BiFunction<String, @Nullable Object, String> item) {
    List<?> list = value instanceof List<?> many ? many : Collections.singletonList(value);
    return list.stream().map(each -> item.apply(key, each)).distinct().toList();
  }

  /** One of {@code choices}, in any letter case. */
  public Optional<String> choice(String key, List<String> choices) {
    return text(key)
        .map(
            given ->
                choices.stream()
                    .filter(given.strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "Unknown "
                                    + key
                                    + " "
                                    + Text.quote(given)
                                    + ". "
                                    + Text.suggestion(given, choices))));
  }

  public boolean flag(String key) {
    return flag(key, false);
  }

  public boolean flag(String key, boolean byDefault) {
    Object value = values.get(key);
    if (value != null && !(value instanceof Boolean)) {
      throw wrong(key, "true or false", value);
    }
    return value == null ? byDefault : value.equals(true);
  }

  public Optional<Double> number(String key) {
    Object value = values.get(key);
    if (value != null && !(value instanceof Number)) {
      throw wrong(key, "a number", value);
    }
    // Adding zero turns -0.0 into 0.0.
    return Optional.ofNullable((Number) value).map(number -> number.doubleValue() + 0.0);
  }

  public Optional<Long> wholeNumber(String key, long least, long most) {
    Optional<Double> number = number(key);
    if (number
        .filter(n -> n != Math.rint(n) || n < (double) least || n > (double) most)
        .isPresent()) {
      throw wrong(key, "a whole number from " + least + " to " + most, values.get(key));
    }
    return number.map(Double::longValue);
  }

  public Optional<Instant> time(String key) {
    Object value = values.get(key);
    if (value != null && !(value instanceof ZonedDateTime)) {
      throw wrong(key, "a datetime with a time zone", value);
    }
    return Optional.ofNullable((ZonedDateTime) value).map(ZonedDateTime::toInstant);
  }

  public static String asText(String key, @Nullable Object value) {
    if (value instanceof String text && !text.isBlank()) {
      return text;
    }
    throw wrong(key, "text that is not empty", value);
  }

  private static IllegalArgumentException wrong(String key, String form, @Nullable Object value) {
    return new IllegalArgumentException(
        key + " must be " + form + ", but has " + Text.quote(value) + ".");
  }
}
