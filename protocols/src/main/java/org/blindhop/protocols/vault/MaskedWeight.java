package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;

/** A weight plus the pad of a nonce, modulo 2^64. Whoever has the pad key has the other share. */
record MaskedWeight(Token nonce, long share) {
  static final int BYTES = Token.BYTES + Long.BYTES;

  static MaskedWeight read(ByteBuffer in) {
    return new MaskedWeight(Token.read(in), in.getLong());
  }

  ByteBuffer write(ByteBuffer out) {
    return out.put(nonce.bytes()).putLong(share);
  }
}
