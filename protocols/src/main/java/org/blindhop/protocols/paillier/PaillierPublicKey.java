package org.blindhop.protocols.paillier;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;
import org.blindhop.protocols.AbortException;
import org.bouncycastle.util.BigIntegers;

/**
 * What anyone can do with ciphertexts. One of m is (1 + mn) h^r mod n², where h generates the nth
 * residues of Jacobi symbol 1 (Damgård, Jurik and Nielsen 2010). The exponent r has full length.
 */
public final class PaillierPublicKey {
  public static final List<Integer> SIZES = List.of(2048, 3072);

  /** An exponent this much longer than n is as good as uniform modulo the order of h. */
  private static final int SPARE_EXPONENT_BITS = 64;

  private static final SecureRandom RANDOM = new SecureRandom();

  final BigInteger n;
  final BigInteger h;
  private final Modulus square;
  private final FixedBase zeros;

  PaillierPublicKey(BigInteger n, BigInteger h) {
    if (!SIZES.contains(n.bitLength())
        || !n.testBit(0)
        || h.signum() <= 0
        || h.compareTo(n.pow(2)) >= 0) {
      throw new IllegalArgumentException("This is not a Paillier key of 2048 or 3072 bits.");
    }
    this.n = n;
    this.h = h;
    this.square = new Modulus(n.pow(2));
    this.zeros = new FixedBase(h, square, bits() + SPARE_EXPONENT_BITS);
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #encoded} gave. */
  public static PaillierPublicKey decode(String text) {
    List<BigInteger> numbers = KeyText.read(text, 2);
    return new PaillierPublicKey(numbers.get(0), numbers.get(1));
  }

  public String encoded() {
    return KeyText.write(n, h);
  }

  public int bits() {
    return n.bitLength();
  }

  public BigInteger add(BigInteger a, BigInteger b) {
    return square.multiply(a, b);
  }

  /** Adds a plain number from 0 to below n. */
  public BigInteger addPlain(BigInteger ciphertext, BigInteger plain) {
    return add(ciphertext, plain.multiply(n).add(BigInteger.ONE));
  }

  public BigInteger negate(BigInteger ciphertext) {
    return BigIntegers.modOddInverseVar(square.value, ciphertext);
  }

  public BigInteger shiftLeft(BigInteger ciphertext, int bits) {
    return ciphertext.modPow(BigInteger.ONE.shiftLeft(bits), square.value);
  }

  /**
   * Added to a ciphertext, it hides where that came from, even from the holder of the secret key.
   */
  public BigInteger freshZero() {
    return zeros.power(freshExponent());
  }

  BigInteger freshExponent() {
    return new BigInteger(bits() + SPARE_EXPONENT_BITS, RANDOM);
  }

  public int ciphertextBytes() {
    return 2 * bits() / Byte.SIZE;
  }

  public byte[] write(BigInteger ciphertext) {
    return BigIntegers.asUnsignedByteArray(ciphertextBytes(), ciphertext);
  }

  public BigInteger read(ByteBuffer in) {
    byte[] bytes = new byte[ciphertextBytes()];
    in.get(bytes);
    BigInteger ciphertext = new BigInteger(1, bytes);
    if (ciphertext.signum() == 0 || ciphertext.compareTo(square.value) >= 0) {
      throw new AbortException("A ciphertext is out of range.");
    }
    return ciphertext;
  }
}
