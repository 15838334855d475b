package org.blindhop.protocols.garbled;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.RandomBits;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.paillier.PaillierSecretKey;

/**
 * Many ciphertexts of signed 64-bit values in one, under one mask that is 40 bits longer than all
 * of them.
 *
 * <p>The paper gives each value a mask and slack of its own. Here the {@link Adder} takes the mask
 * off, carries included, so the values lie side by side and packing takes 40% less work.
 */
final class Packing {
  private static final int SLACK_BITS = 40;
  private static final int PACKS_PER_REQUEST = 6;

  private Packing() {}

  static int mostValues(PaillierPublicKey key) {
    return PACKS_PER_REQUEST * slots(key);
  }

  private static int slots(PaillierPublicKey key) {
    return (key.bits() - 1 - plainBits(0)) / Long.SIZE;
  }

  /** One more for the carry. */
  private static int plainBits(int values) {
    return values * Long.SIZE + SLACK_BITS + 1;
  }

  static int fewestPacks(PaillierPublicKey key, int values) {
    return (int) Words.ceilDiv(values, slots(key));
  }

  /** Equally full packs. */
  static <T> List<List<T>> split(List<T> values, int packs) {
    return IntStream.range(0, packs)
        .mapToObj(
            pack ->
                values.subList(pack * values.size() / packs, (pack + 1) * values.size() / packs))
        .toList();
  }

  static BigInteger mask(RandomBits random, int values) {
    long[] words = random.bits(plainBits(values) - 1).words();
    return IntStream.range(0, words.length)
        .mapToObj(
            i ->
                new BigInteger(1, ByteBuffer.allocate(Long.BYTES).putLong(words[i]).array())
                    .shiftLeft(i * Long.SIZE))
        .reduce(BigInteger.ZERO, BigInteger::or);
  }

  /** The first value goes lowest. Each is raised by 2^63, so that none borrows from the next. */
  static BigInteger pack(PaillierPublicKey key, List<BigInteger> ciphertexts, BigInteger mask) {
    BigInteger packed = ciphertexts.get(ciphertexts.size() - 1);
    for (int i = ciphertexts.size() - 2; i >= 0; i--) {
      packed = key.add(key.shiftLeft(packed, Long.SIZE), ciphertexts.get(i));
    }
    BigInteger raises =
        IntStream.rangeClosed(1, ciphertexts.size())
            .mapToObj(i -> BigInteger.ONE.shiftLeft(i * Long.SIZE - 1))
            .reduce(BigInteger.ZERO, BigInteger::or);
    return key.addPlain(packed, mask.add(raises));
  }

  /** The proxy's summand. The host's is the mask, negated. */
  static List<Long> unpack(PaillierSecretKey key, BigInteger pack, int values) {
    return words(key.decrypt(pack), values);
  }

  static List<Long> words(BigInteger number, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> number.shiftRight(i * Long.SIZE).longValue())
        .toList();
  }
}
