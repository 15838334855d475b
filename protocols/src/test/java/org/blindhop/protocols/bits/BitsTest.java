package org.blindhop.protocols.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BitsTest {
  private static Bits random(int length, long seed) {
    Random random = new Random(seed);
    return Bits.of(length, i -> random.nextBoolean());
  }

  @Property(seed = "1", tries = 300)
  void slicesAndJoinsAtAnyOffset(@ForAll @IntRange(max = 300) int length, @ForAll long seed) {
    Bits bits = random(length, seed);
    int from = new Random(seed).nextInt(length + 1);
    int to = from + new Random(seed + 1).nextInt(length - from + 1);

    assertThat(bits.slice(from, to)).isEqualTo(Bits.of(to - from, i -> bits.get(from + i)));
    assertThat(Bits.concat(bits.slice(0, from), bits.slice(from, to), bits.slice(to, length)))
        .isEqualTo(bits);
  }

  @Property(seed = "2", tries = 300)
  void dealsAndInterleaves(@ForAll @IntRange(max = 300) int length, @ForAll long seed) {
    Bits bits = random(length, seed);

    assertThat(bits.evens()).isEqualTo(Bits.of((length + 1) / 2, i -> bits.get(2 * i)));
    assertThat(bits.odds()).isEqualTo(Bits.of(length / 2, i -> bits.get(2 * i + 1)));
    assertThat(Bits.interleave(bits.evens(), bits.odds())).isEqualTo(bits);
  }

  @Property(seed = "3", tries = 100)
  void transposesRowsIntoPlanes(
      @ForAll @IntRange(max = 700) int count,
      @ForAll @IntRange(min = 1, max = 128) int width,
      @ForAll long seed) {
    long[] rows = new Random(seed).longs(2L * count).toArray();
    long[][] planes = new long[width][Words.forBits(count)];

    new Transposer(4).rowsToPlanes(rows, count, planes, 0);

    for (int p = 0; p < width; p++) {
      int plane = p;
      assertThat(Bits.wrap(planes[p], count))
          .isEqualTo(Bits.of(count, row -> (rows[2 * row + plane / 64] >>> plane & 1) != 0));
    }
  }

  @Test
  void lanesTravelEndToEndAndBack() {
    Planes lanes =
        Planes.ofLanes(
            List.of(Planes.ofValues(3, 2, i -> i + 1), Planes.ofValues(3, 2, i -> i + 5)));

    assertThat(lanes.joinLanes(2).values()).containsExactly(1, 2, 5, 6);
    assertThat(lanes.joinLanes(2).splitLanes(2).lane(1, 2).values()).containsExactly(5, 6);
  }

  @Test
  void neverPrintsItsContents() {
    assertThat(Planes.filled(5, 3, 70)).hasToString("3 planes of 70 bits");
    assertThat(random(70, 1)).hasToString("70 bits");
  }
}
