package org.blindhop.protocols.vault;

import java.util.HexFormat;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names under which a host stores a vault's entries. They are part of its format. */
public final class Places {
  /** The owner's counters, and the head of the free list. */
  public static final String STATE = "s";

  private static final Pattern ANY =
      Pattern.compile("s|c[0-9a-f]{8}|[hanr][0-9a-f]{32}|[oi][0-9a-f]{40}");
  private static final Pattern LIST = Pattern.compile("[oi][0-9a-f]{32}");

  private Places() {}

  public static boolean isValid(String place) {
    return ANY.matcher(place).matches();
  }

  public static boolean isCell(String place) {
    return place.startsWith("c");
  }

  static boolean isName(String place) {
    return place.startsWith("n");
  }

  static boolean isReceipt(String place) {
    return place.startsWith("r");
  }

  /** Hands on a place's entry if there is one, and for a list in format 2 all its buckets. */
  public static void read(String place, Entries entries, BiConsumer<String, byte[]> out) {
    if (LIST.matcher(place).matches()) {
      IntStream.iterate(0, number -> number + 1)
          .mapToObj(number -> bucket(place, number))
          .takeWhile(bucket -> entries.find(bucket).isPresent())
          .forEach(bucket -> out.accept(bucket, entries.get(bucket)));
    } else {
      entries.find(place).ifPresent(entry -> out.accept(place, entry));
    }
  }

  static String list(Direction direction, Token node) {
    return named(direction == Direction.OUT ? 'o' : 'i', node);
  }

  static String bucket(String list, int number) {
    return list + HexFormat.of().toHexDigits(number);
  }

  /** A cell of the array: an arc, or a link of the free list. */
  static String cell(int address) {
    return "c" + HexFormat.of().toHexDigits(address);
  }

  /** The paper's first dictionary: where a node's list starts. */
  public static String head(Token node) {
    return named('h', node);
  }

  /** The paper's second dictionary: where an arc's cell is. */
  static String arc(Token pair) {
    return named('a', pair);
  }

  /** A node's key, for the owner to read back. */
  public static String name(Token node) {
    return named('n', node);
  }

  /** That an update has been applied. */
  static String receipt(Token update) {
    return named('r', update);
  }

  private static String named(char table, Token token) {
    return table + HexFormat.of().formatHex(token.bytes());
  }
}
