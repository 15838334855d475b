package org.blindhop.protocols.garbled;

import java.nio.ByteBuffer;

/** A wire's 128-bit label. Its lowest bit is its colour. */
record Label(long low, long high) {
  static final int BYTES = 2 * Long.BYTES;
  static final Label ZERO = new Label(0, 0);

  static Label read(ByteBuffer in) {
    return new Label(in.getLong(), in.getLong());
  }

  void write(ByteBuffer out) {
    out.putLong(low).putLong(high);
  }

  Label xor(Label other) {
    return new Label(low ^ other.low, high ^ other.high);
  }

  /** This if the lowest bit of {@code bit} is set and zero if not, without a branch. */
  Label times(long bit) {
    return new Label(low & -(bit & 1), high & -(bit & 1));
  }

  long colour() {
    return low & 1;
  }

  @Override
  public String toString() {
    return "a label";
  }
}
