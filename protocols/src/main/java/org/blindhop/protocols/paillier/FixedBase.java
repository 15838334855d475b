package org.blindhop.protocols.paillier;

import java.lang.ref.SoftReference;
import java.math.BigInteger;
import org.blindhop.protocols.bits.Words;
import org.bouncycastle.util.BigIntegers;

/**
 * Powers of one base, by one product for each byte of the exponent. Its table gives way when the
 * heap is short.
 */
final class FixedBase {
  private static final int DIGITS = 1 << Byte.SIZE;

  private final BigInteger base;
  private final Modulus modulus;
  private final int exponentBytes;
  private SoftReference<BigInteger[][]> table = new SoftReference<>(null);

  FixedBase(BigInteger base, Modulus modulus, int exponentBits) {
    this.base = base.mod(modulus.value);
    this.modulus = modulus;
    this.exponentBytes = (int) Words.ceilDiv(exponentBits, Byte.SIZE);
  }

  BigInteger power(BigInteger exponent) {
    BigInteger[][] powers = table();
    byte[] digits = BigIntegers.asUnsignedByteArray(exponentBytes, exponent);
    BigInteger result = BigInteger.ONE;
    for (int place = 0; place < exponentBytes; place++) {
      result =
          modulus.multiply(
              result, powers[place][Byte.toUnsignedInt(digits[exponentBytes - 1 - place])]);
    }
    return result;
  }

  private synchronized BigInteger[][] table() {
    BigInteger[][] powers = table.get();
    if (powers == null) {
      powers = new BigInteger[exponentBytes][DIGITS];
      BigInteger unit = base;
      for (BigInteger[] row : powers) {
        row[0] = BigInteger.ONE;
        for (int digit = 1; digit < DIGITS; digit++) {
          row[digit] = modulus.multiply(row[digit - 1], unit);
        }
        unit = modulus.multiply(row[DIGITS - 1], unit);
      }
      table = new SoftReference<>(powers);
    }
    return powers;
  }
}
