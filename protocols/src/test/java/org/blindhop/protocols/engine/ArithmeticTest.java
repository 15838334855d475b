package org.blindhop.protocols.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  @Test
  void findsTheLeastOfFourWithAnyTies() {
    List<Planes> four =
        IntStream.range(0, 4)
            .mapToObj(seat -> Planes.ofValues(7, 256, i -> 37L * ((i >>> (2 * seat)) & 3)))
            .toList();
    List<Both<Planes>> shares = four.stream().map(TwoParties::share).toList();

    Planes least =
        TwoParties.shared()
            .reveal(
                s ->
                    s.arithmetic()
                        .leastOfFour(shares.stream().map(share -> share.of(s.self())).toList()));

    assertThat(least.values())
        .isEqualTo(
            IntStream.range(0, 256)
                .mapToLong(i -> four.stream().mapToLong(seat -> seat.value(i)).min().orElseThrow())
                .toArray());
  }

  private static void check(
      int width,
      long[] a,
      long[] b,
      Function<Session, BinaryOperator<Planes>> operation,
      LongBinaryOperator plain) {
    Planes result =
        TwoParties.shared()
            .compute(
                Planes.ofValues(width, a.length, i -> a[i]),
                Planes.ofValues(width, b.length, i -> b[i]),
                operation);
    assertThat(result.values())
        .isEqualTo(
            IntStream.range(0, a.length).mapToLong(i -> plain.applyAsLong(a[i], b[i])).toArray());
  }

  private static void checkAll(int width, long[] a, long[] b) {
    long top = (1L << width) - 1;
    check(width, a, b, s -> s.arithmetic()::add, (x, y) -> Math.min(top, x + y));
    check(width, a, b, s -> s.arithmetic()::addWithCarry, Long::sum);
    check(width, a, b, s -> s.arithmetic()::subtract, (x, y) -> Math.max(0, x - y));
    check(width, a, b, s -> s.arithmetic()::min, Math::min);
    check(width, a, b, s -> s.arithmetic()::max, Math::max);
    check(
        width,
        a,
        b,
        s -> (x, y) -> Planes.of(s.arithmetic().lessThan(x, y)),
        (x, y) -> x < y ? 1 : 0);
    check(width, a, b, s -> s.gates()::and, (x, y) -> x & y);
    check(width, a, b, s -> s.gates()::or, (x, y) -> x | y);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void everyPairOfNarrowNumbers(int width) {
    checkAll(
        width,
        LongStream.range(0, 1L << (2 * width)).map(i -> i >>> width).toArray(),
        LongStream.range(0, 1L << (2 * width)).map(i -> i & ((1L << width) - 1)).toArray());
  }

  @Property(seed = "4", tries = 40)
  void wideNumbersWithLongCarries(
      @ForAll @IntRange(min = 6, max = 61) int width, @ForAll boolean ripple, @ForAll long seed) {
    Random random = new Random(seed);
    long top = (1L << width) - 1;
    long[] a = random.longs(ripple ? Arithmetic.SHORT_VECTOR + 3 : 90, 0, top + 1).toArray();
    long[] b =
        Arrays.stream(a)
            .map(
                x ->
                    (random.nextBoolean() ? x : top - x)
                        ^ ((1L << random.nextInt(width + 1)) & top))
            .toArray();
    checkAll(width, a, b);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 128, 129, 5000})
  void findsASingleSetBitAndNoneInZeros(int length) {
    Planes planes =
        Planes.of(
            Bits.zeros(length), Bits.of(length, i -> i == length - 1), Bits.filled(true, length));

    Planes any =
        TwoParties.shared()
            .compute(planes, planes, s -> (x, unused) -> Planes.of(s.gates().anyInEach(x)));

    assertThat(any.values()).containsExactly(0, 1, 1);
  }

  @Test
  void theAnswererGetsNothingFromAnOpeningToTheAsker() {
    Both<Planes> shares = TwoParties.share(Planes.filled(5, 3, 2));
    TwoParties parties = new TwoParties();
    List<byte[]> seenByAnswerer = parties.channels().answerer().record();

    Both<Optional<Planes>> opened =
        parties.run(s -> s.opener().toAsker(Disclosure.DISTANCE, shares.of(s.self())));

    assertThat(opened.asker().orElseThrow().values()).containsExactly(5, 5);
    assertThat(opened.answerer()).isEmpty();
    assertThat(seenByAnswerer).isEmpty();
  }
}
