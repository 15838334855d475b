package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;

/** 128 pseudorandom bits: a name for the host to look up, or a key. It never prints. */
public record Token(long high, long low) {
  static final int BYTES = 2 * Long.BYTES;

  static Token read(ByteBuffer in) {
    return new Token(in.getLong(), in.getLong());
  }

  byte[] bytes() {
    return ByteBuffer.allocate(BYTES).putLong(high).putLong(low).array();
  }

  @Override
  public String toString() {
    return "a token";
  }
}
