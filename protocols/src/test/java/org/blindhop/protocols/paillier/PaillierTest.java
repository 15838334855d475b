package org.blindhop.protocols.paillier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaillierTest {
  private static final PaillierSecretKey KEY = PaillierSecretKey.generate(2048);
  private static final PaillierPublicKey OPEN = PaillierPublicKey.decode(KEY.publicKey().encoded());

  /** Paillier's own formula, with none of our shortcuts. */
  private static BigInteger textbookDecrypt(PaillierSecretKey key, BigInteger ciphertext) {
    List<BigInteger> numbers = KeyText.read(key.encoded(), 3);
    BigInteger n = numbers.get(0).multiply(numbers.get(1));
    BigInteger phi = n.subtract(numbers.get(0)).subtract(numbers.get(1)).add(BigInteger.ONE);
    return ciphertext
        .modPow(phi, n.pow(2))
        .subtract(BigInteger.ONE)
        .divide(n)
        .multiply(phi.modInverse(n))
        .mod(n);
  }

  @Property(tries = 10, seed = "1")
  void agreesWithTheTextbook(@ForAll long x, @ForAll long y) {

    long a = x >>> 1;
    long b = y >>> 1;
    BigInteger result =
        OPEN.add(
            OPEN.add(OPEN.shiftLeft(KEY.encrypt(a), 1900), OPEN.negate(KEY.encrypt(b))),
            OPEN.freshZero());
    BigInteger expected =
        BigInteger.valueOf(a).shiftLeft(1900).subtract(BigInteger.valueOf(b)).mod(OPEN.n);
    assertThat(textbookDecrypt(KEY, result)).isEqualTo(expected);
    assertThat(KEY.decrypt(result)).isEqualTo(expected);
    assertThat(PaillierSecretKey.decode(KEY.encoded()).decrypt(KEY.encrypt(a))).isEqualTo(a);
  }

  @ParameterizedTest
  @ValueSource(ints = {2048, 3072})
  void keysHaveTheirFullSizeAndCiphertextsNeverRepeat(int bits) {
    PaillierSecretKey key = bits == 2048 ? KEY : PaillierSecretKey.generate(bits);
    assertThat(key.publicKey().bits()).isEqualTo(bits);
    List<BigInteger> sevens = Stream.generate(() -> key.encrypt(7)).limit(50).toList();
    assertThat(sevens).doesNotHaveDuplicates();
    assertThat(textbookDecrypt(key, sevens.get(0))).isEqualTo(7);
  }

  @Property(tries = 20, seed = "2")
  void tablesGiveTruePowers(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger modulus = new BigInteger(300, random).setBit(299);
    BigInteger base = new BigInteger(400, random);
    BigInteger exponent = new BigInteger(77, random);
    assertThat(new FixedBase(base, new Modulus(modulus), 77).power(exponent))
        .isEqualTo(base.modPow(exponent, modulus));
  }

  @Test
  void aShortKeyIsRefused() {
    assertThatThrownBy(() -> PaillierSecretKey.generate(1024)).hasMessageContaining("2048 or 3072");
  }
}
