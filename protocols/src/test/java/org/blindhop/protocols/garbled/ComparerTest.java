package org.blindhop.protocols.garbled;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.paillier.PaillierSecretKey;
import org.junit.jupiter.api.Test;

class ComparerTest {
  private static final PaillierSecretKey KEY = PaillierSecretKey.generate(2048);
  private static final PaillierPublicKey OPEN = KEY.publicKey();

  private static BigInteger encrypt(long value) {
    return value < 0 ? OPEN.negate(KEY.encrypt(-value)) : KEY.encrypt(value);
  }

  private static void withProxy(TwoParties parties, Consumer<Comparer> host) {
    parties.run(
        session -> {
          if (session.self() == Party.ASKER) {
            return ComparisonProxy.serve(session, KEY, values -> {});
          }
          Comparer comparer = new Comparer(session, OPEN, Comparer.Proxy.THIRD_PARTY);
          host.accept(comparer);
          comparer.finish();
          return 0L;
        });
  }

  @Property(tries = 6, seed = "1")
  void ordersValuesOfEverySize(@ForAll long seed) {
    Random random = new Random(seed);
    long most = (1L << 62) - 1;
    List<Long> values =
        Stream.concat(
                Stream.of(0L, 0L, 1L, -1L, most, -most),
                Stream.generate(() -> random.nextLong() >> (2 + random.nextInt(62)))
                    .limit(random.nextInt(140)))
            .toList();
    withProxy(
        TwoParties.shared(),
        comparer -> {
          List<Comparer.Shared> shared =
              comparer.share(values.stream().map(ComparerTest::encrypt).toList());
          assertThat(shared.stream().map(Comparer.Shared::negative).toList())
              .isEqualTo(values.stream().map(value -> value < 0).toList());
          for (int i = 0; i < 150; i++) {
            int a = i < 36 ? i / 6 : random.nextInt(values.size());
            int b = i < 36 ? i % 6 : random.nextInt(values.size());
            assertThat(comparer.isLess(shared.get(a).number(), shared.get(b).number()))
                .isEqualTo(values.get(a) < values.get(b));
            assertThat(
                    comparer.isBelow(
                        comparer.sum(shared.get(a).number(), shared.get(b).number()), 1))
                .isEqualTo(values.get(a) + values.get(b) < 1);
          }
        });
  }

  @Test
  void theProxyDecryptsOnlyWideMasksAndCannotLinkCiphertexts() {
    TwoParties parties = new TwoParties();
    List<byte[]> requests = parties.channels().asker().record();
    BigInteger five = encrypt(5);
    withProxy(
        parties, comparer -> IntStream.range(0, 40).forEach(i -> comparer.share(List.of(five))));
    List<BigInteger> packs =
        requests.subList(0, 40).stream()
            .map(request -> OPEN.read(ByteBuffer.wrap(request).position(3 * Integer.BYTES)))
            .toList();
    List<BigInteger> plain = packs.stream().map(pack -> KEY.decrypt(pack)).toList();
    assertThat(plain).doesNotHaveDuplicates();
    assertThat(Collections.max(plain).bitLength()).isGreaterThanOrEqualTo(64 + 40);
    BigInteger n = new BigInteger(OPEN.encoded().substring(0, 512), 16);
    assertThat(packs.stream().map(pack -> pack.mod(n)))
        .as("what is left of a ciphertext without its plaintext")
        .doesNotHaveDuplicates();
  }

  @Test
  void theHostSeesUniformBytesThatNeverRepeat() {
    TwoParties parties = new TwoParties();
    List<byte[]> replies = parties.channels().answerer().record();
    withProxy(
        parties,
        comparer -> IntStream.range(0, 200).forEach(i -> comparer.isBelow(Comparer.ZERO, 0)));
    assertThat(replies).hasSize(200).allMatch(reply -> reply.length == Adder.bytes(1));
    long[] counts = new long[256];
    replies.forEach(
        reply -> IntStream.range(0, reply.length - 1).forEach(i -> counts[reply[i] & 0xff]++));
    double[] even = new double[256];
    Arrays.fill(even, 1);
    assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-8);
    assertThat(
            replies.stream()
                .flatMapToLong(
                    reply ->
                        IntStream.range(0, reply.length / 8)
                            .mapToLong(i -> Words.get(reply, 8 * i)))
                .distinct()
                .count())
        .isEqualTo(200L * (Adder.bytes(1) / 8));
  }

  /** Its remainder modulo a prime would differ, and the difference is a multiple of that prime. */
  @Test
  void aPlaintextPastItsRangeTellsNothingOfThePrimes() {
    BigInteger tooLong = BigInteger.ONE.shiftLeft(1500).add(BigInteger.valueOf(7));
    assertThat(Packing.unpack(KEY, OPEN.addPlain(OPEN.freshZero(), tooLong), 2))
        .containsExactly(7L, 0L);
  }

  /** More values and comparisons than one request takes, with both ends of the range. */
  @Test
  void aLongBatchOrdersSharesAsTheirSums() {
    Random random = new Random(2);
    long[] values =
        LongStream.concat(
                LongStream.of(0, 0, 1, Long.MAX_VALUE),
                random.longs(17_000).map(x -> x >>> (1 + (x & 31))))
            .toArray();
    List<Integer> left =
        IntStream.range(0, 600)
            .mapToObj(i -> i < 16 ? i / 4 : random.nextInt(values.length))
            .toList();
    List<Integer> right =
        IntStream.range(0, 600)
            .mapToObj(i -> i < 16 ? i % 4 : random.nextInt(values.length))
            .toList();
    BitSet less =
        TwoParties.shared()
            .run(
                session -> {
                  if (session.self() == Party.ANSWERER) {
                    BatchProxy.serve(session, (high, low) -> high ^ low);
                    return new BitSet();
                  }
                  BatchComparer comparer = new BatchComparer(session);
                  List<Integer> numbers = new ArrayList<>();
                  for (long value : values) {
                    long nonce = random.nextLong();
                    numbers.add(comparer.plus(BatchComparer.ZERO, value - (nonce ^ 5), nonce, 5));
                  }
                  BitSet results =
                      comparer.areLess(
                          left.stream().map(numbers::get).toList(),
                          right.stream().map(numbers::get).toList());
                  comparer.finish();
                  return results;
                })
            .asker();
    assertThat(IntStream.range(0, 600))
        .allMatch(i -> less.get(i) == (values[left.get(i)] < values[right.get(i)]));
  }
}
