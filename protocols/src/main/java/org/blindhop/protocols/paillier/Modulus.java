package org.blindhop.protocols.paillier;

import java.math.BigInteger;

/**
 * Multiplication with Barrett's reduction. HotSpot has machine code for products, but not for
 * division.
 */
final class Modulus {
  final BigInteger value;
  private final int bits;
  private final BigInteger reciprocal;

  Modulus(BigInteger value) {
    this.value = value;
    this.bits = value.bitLength();
    this.reciprocal = BigInteger.ONE.shiftLeft(2 * bits).divide(value);
  }

  /** Both factors must be below the modulus. */
  BigInteger multiply(BigInteger a, BigInteger b) {
    BigInteger product = a.multiply(b);
    BigInteger rest =
        product.subtract(
            product.shiftRight(bits - 1).multiply(reciprocal).shiftRight(bits + 1).multiply(value));
    while (rest.compareTo(value) >= 0) {
      rest = rest.subtract(value);
    }
    return rest;
  }
}
