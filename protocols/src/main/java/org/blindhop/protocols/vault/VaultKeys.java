package org.blindhop.protocols.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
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
  private final Optional<PaillierSecretKey> paillier;
  private final Token ownKey;

  private VaultKeys(byte[] secret, Optional<PaillierSecretKey> paillier) {
    this.secret = secret;
    this.paillier = paillier;
    this.ownKey = derive("owner", new byte[0]);
  }

  /** For format 1. */
  public static VaultKeys generate(int paillierBits) {
    return new VaultKeys(newSecret(), Optional.of(PaillierSecretKey.generate(paillierBits)));
  }

  /** For format 2. */
  public static VaultKeys generate() {
    return new VaultKeys(newSecret(), Optional.empty());
  }

  private static byte[] newSecret() {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    return secret;
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #encoded} gave. */
  public static VaultKeys decode(String text) {
    if (!text.matches("[0-9a-f]{64}(/.*)?")) {
      throw new IllegalArgumentException("These are not a vault's keys.");
    }
    return new VaultKeys(
        HexFormat.of().parseHex(text, 0, 2 * SECRET_BYTES),
        Optional.of(text.substring(2 * SECRET_BYTES))
            .filter(rest -> !rest.isEmpty())
            .map(rest -> PaillierSecretKey.decode(rest.substring(1))));
  }

  public String encoded() {
    return HexFormat.of().formatHex(secret) + paillier.map(key -> "/" + key.encoded()).orElse("");
  }

  public VaultFormat format() {
    return paillier.isPresent() ? VaultFormat.PAILLIER : VaultFormat.LISTS;
  }

  /** What the proxy gets in format 1. */
  public PaillierSecretKey paillier() {
    return paillier.orElseThrow();
  }

  /** What the proxy gets in format 2, for the version that has this state. */
  public PadKey padKey(Entries state) {
    return padKey(VaultState.open(this, state).epoch);
  }

  PadKey padKey(Token epoch) {
    return new PadKey(derive("pad", epoch.bytes()));
  }

  Token pseudonym(String key) {
    return derive("node", Words.codeUnits(key));
  }

  /** In format 1. */
  public NodeHandle node(String key) {
    return new NodeHandle(pseudonym(key), derive("list", Words.codeUnits(key)));
  }

  /** In format 2. */
  ArcList list(Token epoch, Direction direction, Token node) {
    byte[] input =
        ByteBuffer.allocate(2 * Token.BYTES).put(epoch.bytes()).put(node.bytes()).array();
    return new ArcList(
        direction,
        new NodeHandle(node, derive(direction == Direction.OUT ? "out list" : "in list", input)));
  }

  public long decrypt(BigInteger ciphertext) {
    return paillier().decrypt(ciphertext).longValue();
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
