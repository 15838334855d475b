package org.blindhop.plugin.data;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An owner value in which {@code *} and {@code ?} match as in file names. */
final class OwnerPattern {
  final Owner owner;

  /** Of several patterns that match, the one that fixes the most characters decides. */
  final int fixedCharacters;

  private final Pattern pattern;

  OwnerPattern(Owner.Party party, String text) {
    String glob = Keys.normalized(text).replaceAll("\\*+", "*");
    this.owner = new Owner(party, text);
    this.fixedCharacters = glob.replaceAll("[*?]", "").length();
    this.pattern =
        Pattern.compile(
            glob.codePoints().mapToObj(OwnerPattern::regexOf).collect(Collectors.joining()));
  }

  private static String regexOf(int character) {
    return switch (character) {
      case '*' -> ".*";
      case '?' -> ".";
      default -> Pattern.quote(Character.toString(character));
    };
  }

  boolean matches(String normalizedValue) {
    return pattern.matcher(normalizedValue).matches();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OwnerPattern that && owner.equals(that.owner);
  }

  @Override
  public int hashCode() {
    return owner.hashCode();
  }
}
