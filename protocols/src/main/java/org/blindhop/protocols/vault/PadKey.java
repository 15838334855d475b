package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.Aes;
import org.blindhop.protocols.ot.RandomBits;

/** What a proxy gets in format 2: the AES key that turns a nonce into a pad. For one thread. */
public final class PadKey {
  private final Token key;
  private final Aes aes = Aes.permutation();
  private final byte[] nonce = new byte[Token.BYTES];
  private final byte[] pad = new byte[Token.BYTES];

  PadKey(Token key) {
    this.key = key;
    aes.rekey(key.bytes());
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #encoded} gave. */
  public static PadKey decode(String text) {
    if (!text.matches("[0-9a-f]{32}")) {
      throw new IllegalArgumentException("This is not a pad key.");
    }
    return new PadKey(Token.read(ByteBuffer.wrap(HexFormat.of().parseHex(text))));
  }

  public String encoded() {
    return HexFormat.of().formatHex(key.bytes());
  }

  /** Names it to a host. With another key than the vault's, a proxy would spoil every answer. */
  public String id() {
    return HexFormat.of()
        .formatHex(Sha256.labelled("vault pad key").digest(key.bytes()), 0, Token.BYTES);
  }

  /** The proxy's share of the weight that has this nonce. */
  public long share(long nonceHigh, long nonceLow) {
    Words.set(nonce, 0, nonceHigh);
    Words.set(nonce, Long.BYTES, nonceLow);
    aes.apply(nonce, nonce.length, pad, 0);
    return -Words.get(pad, 0);
  }

  /** The nonce is random, since a counter would repeat after a restore. */
  MaskedWeight mask(long weight, RandomBits random) {
    Token fresh = Token.random(random);
    return new MaskedWeight(fresh, weight - share(fresh.high(), fresh.low()));
  }

  long unmask(MaskedWeight weight) {
    return weight.share() + share(weight.nonce().high(), weight.nonce().low());
  }
}
