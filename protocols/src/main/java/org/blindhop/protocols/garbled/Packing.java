package org.blindhop.protocols.garbled;

import org.blindhop.protocols.bits.Words;
import java.nio.ByteBuffer;
import org.blindhop.protocols.ot.RandomBits;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import java.util.stream.IntStream;
import java.util.List;
import java.math.BigInteger;
import org.blindhop.protocols.paillier.PaillierSecretKey;

/** Turns ciphertexts of signed 64-bit values into additive shares, many to a decryption. */
final class Packing {
  private static final int MASK_BITS = Long.SIZE + 40;

  /** One more for the carry. */
  private static final int SLOT_BITS = MASK_BITS + 1;

  /** Keeps a negative value from borrowing from the next slot. */
  private static final BigInteger LIFT = BigInteger.ONE.shiftLeft(Long.SIZE - 1);

  private static final int PACKS_PER_REQUEST = 8;

  private Packing() {}

  static int slots(PaillierPublicKey key) { return (key.bits() - 1) / SLOT_BITS; }

  static int mostValues(PaillierPublicKey key) { return PACKS_PER_REQUEST * slots(key); }

  /** The packs of so many values: as few as can be, and equally full. */
  static <T> List<List<T>> split(PaillierPublicKey key, List<T> values) {
    int packs = (int) Words.ceilDiv(values.size(), slots(key));
    return IntStream.range(0, packs).mapToObj(pack -> values.subList(pack * values.size() / packs, (pack + 1) * values.size() / packs)).toList();
  }

  static BigInteger mask(RandomBits random) {
    long[] words = random.bits(MASK_BITS).words();
    return new BigInteger(1, ByteBuffer.allocate(2 * Long.BYTES).putLong(words[1]).putLong(words[0]).array()).add(LIFT);
  }

  /** The first value goes highest. The result still needs a fresh zero. */
  static BigInteger pack(PaillierPublicKey key, List<BigInteger> ciphertexts, List<BigInteger> masks) {
    return key.addPlain(
        ciphertexts.stream().reduce((higher, next) -> key.add(key.shiftLeft(higher, SLOT_BITS), next)).orElseThrow(),
        masks.stream().reduce((higher, next) -> higher.shiftLeft(SLOT_BITS).add(next)).orElseThrow());
  }

  /** The proxy's shares. The host's are the masks, negated. */
  static List<Long> unpack(PaillierSecretKey key, BigInteger pack, int values) {
    BigInteger plain = key.decrypt(pack, values * SLOT_BITS);
    return IntStream.range(0, values).mapToObj(i -> plain.shiftRight((values - 1 - i) * SLOT_BITS).longValue()).toList();
  }
}
