package org.blindhop.protocols.vault;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** The names under which a host stores a vault's entries. They are part of its format. */
public final class Places {
  /** The owner's counters, and the head of the free list. */
  static final String STATE = "s";

  private static final Pattern ANY = Pattern.compile("s|c[0-9a-f]{8}|[hanr][0-9a-f]{32}");

  private Places() {}

  public static boolean isValid(String place) {
    return ANY.matcher(place).matches();
  }

  public static boolean isCell(String place) {
    return place.startsWith("c");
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
