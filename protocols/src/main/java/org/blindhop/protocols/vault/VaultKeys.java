package org.blindhop.protocols.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.paillier.PaillierSecretKey;

/** All that an owner must keep. It never changes, so one backup serves for a vault's life. */
public final class VaultKeys {
  private static final int SECRET_BYTES = 32;

  /** The host sees a key's length only in steps of this many characters. */
  private static final int NAME_STEP_CHARS = 64;

  private final byte[] secret;
  private final PaillierSecretKey paillier;
  private final Token ownKey;

  private VaultKeys(byte[] secret, PaillierSecretKey paillier) {
    this.secret = secret;
    this.paillier = paillier;
    this.ownKey = derive("owner", new byte[0]);
  }

  public static VaultKeys generate(int paillierBits) {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    return new VaultKeys(secret, PaillierSecretKey.generate(paillierBits));
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #encoded} gave. */
  public static VaultKeys decode(String text) {
    if (!text.matches("[0-9a-f]{64}/.*")) {
      throw new IllegalArgumentException("These are not a vault's keys.");
    }
    return new VaultKeys(
        HexFormat.of().parseHex(text, 0, 2 * SECRET_BYTES),
        PaillierSecretKey.decode(text.substring(2 * SECRET_BYTES + 1)));
  }

  public String encoded() {
    return HexFormat.of().formatHex(secret) + "/" + paillier.encoded();
  }

  /** The part that the proxy gets. */
  public PaillierSecretKey paillier() {
    return paillier;
  }

  public NodeHandle node(String key) {
    return new NodeHandle(
        derive("node", Words.codeUnits(key)), derive("list", Words.codeUnits(key)));
  }

  public long decrypt(BigInteger ciphertext) {
    return paillier.decrypt(ciphertext).longValue();
  }

  public String openName(String place, byte[] sealed) {
    ByteBuffer in = Seal.open(ownKey, place, sealed);
    int length = in.getInt();
    return in.asCharBuffer().limit(length).toString();
  }

  byte[] sealName(String place, String key) {
    return seal(
        place,
        ByteBuffer.allocate(nameBytes(key)).putInt(key.length()).put(Words.codeUnits(key)).array());
  }

  static int nameBytes(String key) {
    return Integer.BYTES
        + Character.BYTES * NAME_STEP_CHARS * (int) Words.ceilDiv(key.length(), NAME_STEP_CHARS);
  }

  String arcPlace(NodeHandle source, NodeHandle target) {
    return Places.arc(
        derive(
            "arc",
            ByteBuffer.allocate(2 * Token.BYTES)
                .put(source.name().bytes())
                .put(target.name().bytes())
                .array()));
  }

  byte[] sealAddress(String place, int address) {
    return seal(place, ByteBuffer.allocate(Integer.BYTES).putInt(address).array());
  }

  Token update(String id) {
    return derive("update", Words.codeUnits(id));
  }

  /** For the owner's eyes only. */
  byte[] seal(String place, byte[] plain) {
    return Seal.close(ownKey, place, plain);
  }

  ByteBuffer open(String place, Entries entries) {
    return Seal.open(ownKey, place, entries);
  }

  private Token derive(String purpose, byte[] input) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret, mac.getAlgorithm()));
      mac.update(("blindhop vault " + purpose + "\0").getBytes(UTF_8));
      return Token.read(ByteBuffer.wrap(mac.doFinal(input)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has HMAC-SHA-256.", e);
    }
  }
}
