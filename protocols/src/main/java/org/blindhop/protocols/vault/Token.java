package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;
import java.util.Comparator;
import org.blindhop.protocols.ot.RandomBits;

/** 128 pseudorandom bits: a name for the host to look up, or a key. It never prints. */
public record Token(long high, long low) {
  static final int BYTES = 2 * Long.BYTES;

  /** The order of their places. */
  static final Comparator<Token> ORDER =
      Comparator.comparing(Token::high, Long::compareUnsigned)
          .thenComparing(Token::low, Long::compareUnsigned);

  static Token random(RandomBits random) {
    long[] words = random.bits(BYTES * Byte.SIZE).words();
    return new Token(words[0], words[1]);
  }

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
