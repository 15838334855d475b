package org.blindhop.protocols.paillier;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A key's numbers in hexadecimal, with colons between them. */
final class KeyText {
  private static final Pattern NUMBER = Pattern.compile("[0-9a-f]{1,1536}");

  private KeyText() {}

  static String write(BigInteger... numbers) {
    return Stream.of(numbers).map(number -> number.toString(16)).collect(Collectors.joining(":"));
  }

  /** Its error quotes nothing, since the text may be secret. */
  static List<BigInteger> read(String text, int count) {
    List<String> parts = List.of(text.split(":", count));
    if (parts.size() != count || !parts.stream().allMatch(NUMBER.asMatchPredicate())) {
      throw new IllegalArgumentException("This is not a Paillier key.");
    }
    return parts.stream().map(part -> new BigInteger(part, 16)).toList();
  }
}
