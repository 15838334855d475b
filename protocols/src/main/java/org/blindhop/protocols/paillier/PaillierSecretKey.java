package org.blindhop.protocols.paillier;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;

/**
 * The factors of n. With them, both encryption and decryption work on numbers of half the length.
 */
public final class PaillierSecretKey {
  private static final int SMALL_FACTOR_BITS = 40;
  private static final int CERTAINTY = 128;

  private final PaillierPublicKey publicKey;
  private final Half p;
  private final Half q;
  private final BigInteger pInverse;
  private final BigInteger pSquareInverse;

  /** The work modulo one prime's square. */
  private static final class Half {
    final BigInteger prime;
    final BigInteger order;
    final BigInteger square;
    private final BigInteger unscale;
    private final FixedBase zeros;

    Half(BigInteger prime, BigInteger other, BigInteger h) {
      this.prime = prime;
      this.order = prime.subtract(BigInteger.ONE);
      this.square = prime.pow(2);
      this.unscale = other.negate().modInverse(prime);
      this.zeros = new FixedBase(h, new Modulus(square), prime.bitLength());
    }

    BigInteger zero(BigInteger exponent) {
      return zeros.power(exponent.mod(order));
    }

    BigInteger decrypt(BigInteger ciphertext) {
      return ciphertext
          .mod(square)
          .modPow(order, square)
          .divide(prime)
          .multiply(unscale)
          .mod(prime);
    }
  }

  /** A prime with a generator of its multiplicative group. */
  private record Field(BigInteger prime, BigInteger generator) {}

  private PaillierSecretKey(BigInteger p, BigInteger q, BigInteger h) {
    this.publicKey = new PaillierPublicKey(p.multiply(q), h);
    if (p.bitLength() != q.bitLength() || !p.gcd(q).equals(BigInteger.ONE)) {
      throw new IllegalArgumentException("This is not a Paillier key.");
    }
    this.p = new Half(p, q, h);
    this.q = new Half(q, p, h);
    this.pInverse = p.modInverse(q);
    this.pSquareInverse = this.p.square.modInverse(this.q.square);
  }

  public static PaillierSecretKey generate(int bits) {
    Field p = field(bits / 2);
    Field q = field(bits / 2);
    // Only then is there one generator for all elements of Jacobi symbol 1.
    if (!p.prime()
        .subtract(BigInteger.ONE)
        .gcd(q.prime().subtract(BigInteger.ONE))
        .equals(BigInteger.TWO)) {
      return generate(bits);
    }
    BigInteger n = p.prime().multiply(q.prime());
    BigInteger root =
        join(p.generator(), q.generator(), p.prime(), q.prime(), p.prime().modInverse(q.prime()));
    return new PaillierSecretKey(p.prime(), q.prime(), root.modPow(n, n.pow(2)));
  }

  /**
   * The prime is 2ab + 1 for a small prime a and a large one b, since a generator can only be told
   * by those factors.
   */
  private static Field field(int bits) {
    SecureRandom random = new SecureRandom();
    BigInteger large = BigInteger.probablePrime(bits - SMALL_FACTOR_BITS, random);
    BigInteger step = large.shiftLeft(1);
    BigInteger least = BigInteger.valueOf(3).shiftLeft(bits - 2).divide(step).add(BigInteger.ONE);
    BigInteger most = BigInteger.ONE.shiftLeft(bits).divide(step);
    while (true) {
      BigInteger small = BigIntegers.createRandomInRange(least, most, random);
      BigInteger order = small.multiply(step);
      BigInteger prime = order.add(BigInteger.ONE);
      if (small.isProbablePrime(CERTAINTY) && prime.isProbablePrime(CERTAINTY)) {
        Predicate<BigInteger> generates =
            g ->
                Stream.of(BigInteger.TWO, small, large)
                    .noneMatch(
                        factor -> g.modPow(order.divide(factor), prime).equals(BigInteger.ONE));
        return new Field(
            prime,
            Stream.generate(() -> BigIntegers.createRandomInRange(BigInteger.TWO, order, random))
                .filter(generates)
                .findFirst()
                .orElseThrow());
      }
    }
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #encoded} gave. */
  public static PaillierSecretKey decode(String text) {
    List<BigInteger> numbers = KeyText.read(text, 3);
    return new PaillierSecretKey(numbers.get(0), numbers.get(1), numbers.get(2));
  }

  public String encoded() {
    return KeyText.write(p.prime, q.prime, publicKey.h);
  }

  public PaillierPublicKey publicKey() {
    return publicKey;
  }

  public BigInteger encrypt(long plain) {
    BigInteger exponent = publicKey.freshExponent();
    return publicKey.addPlain(
        join(p.zero(exponent), q.zero(exponent), p.square, q.square, pSquareInverse),
        BigInteger.valueOf(plain));
  }

  /**
   * Always modulo both primes, however short the plaintext should be. One alone would turn a longer
   * plaintext into its remainder, from which its sender could work out that prime.
   */
  public BigInteger decrypt(BigInteger ciphertext) {
    List<BigInteger> halves =
        Stream.of(p, q).parallel().map(half -> half.decrypt(ciphertext)).toList();
    return join(halves.get(0), halves.get(1), p.prime, q.prime, pInverse);
  }

  /** The Chinese remainder theorem. */
  private static BigInteger join(
      BigInteger modA, BigInteger modB, BigInteger a, BigInteger b, BigInteger aInverse) {
    return modB.subtract(modA).multiply(aInverse).mod(b).multiply(a).add(modA);
  }
}
