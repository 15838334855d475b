package org.blindhop.bridge.query;

import org.blindhop.bridge.support.Text;

/** An end of a query as the answerer hears of it. The asker's own ends have no name. */
public record EndName(Kind kind, String name) {
  public static final EndName ASKERS = new EndName(Kind.ASKERS, "");

  /** Whose end it is, and how it is named. These names are on the wire. */
  public enum Kind {
    ASKERS,
    KEY,
    SET,
    /** A key that the answerer is not told. From wire version 3 on. */
    HIDDEN
  }

  public EndName {
    if (name.length() > Crossing.MAX_KEY_CHARS) {
      throw new IllegalArgumentException(
          "A key or set name may have at most "
              + Crossing.MAX_KEY_CHARS
              + " characters, unlike "
              + Text.quote(name)
              + ".");
    }
  }

  /** As the answerer hears of it under {@code hideKeys}. */
  public EndName hidden() {
    return kind == Kind.KEY ? new EndName(Kind.HIDDEN, "") : this;
  }

  public boolean isRemote() {
    return kind != Kind.ASKERS;
  }
}
