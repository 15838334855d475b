package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;

/** A vector that has a part for each party, as one and as two. */
public final class Sides {
  private Sides() {}

  public static Planes join(Both<Planes> parts) {
    return parts.asker().append(parts.answerer());
  }

  public static Both<Planes> split(Planes whole, int askerLength) {
    return new Both<>(whole.slice(0, askerLength), whole.slice(askerLength, whole.length()));
  }
}
