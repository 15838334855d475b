package org.blindhop.protocols.oblivious;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Stocks;
import org.junit.jupiter.api.Test;

class ObliviousTest {
  private static int[] shuffled(IntStream values, Random random) {
    List<Integer> list = new ArrayList<>(values.boxed().toList());
    Collections.shuffle(list, random);
    return list.stream().mapToInt(i -> i).toArray();
  }

  /** Sends numbers through the same network at both parties, twice, so that stocks are reused. */
  private static void checkRouting(Network network, Route route, int[] sources, int width) {
    Random random = new Random(width);
    Planes input = Planes.build(width, p -> Bits.of(network.inputs(), i -> random.nextBoolean()));
    Both<Planes> shares = TwoParties.share(input);

    Planes output =
        TwoParties.shared()
            .reveal(
                s -> {
                  PrivateRouting routing =
                      new PrivateRouting(s, new Stocks(), new Both<>(network, network), route);
                  Both<Planes> inputs = Both.each(party -> shares.of(s.self()));
                  return Sides.join(routing.apply(inputs))
                      .append(Sides.join(routing.apply(inputs)));
                });

    assertThat(output.flatten()).isEqualTo(input.pick(sources).repeat(4).flatten());
  }

  @Property(seed = "5", tries = 80)
  void permutes(
      @ForAll @IntRange(max = 200) int size,
      @ForAll @IntRange(min = 1, max = 140) int width,
      @ForAll long seed) {
    int[] sources = shuffled(IntStream.range(0, size), new Random(seed));
    Permutation network = new Permutation(size);
    checkRouting(network, network.route(sources), sources, width);
  }

  @Test
  void permutesMoreSwitchesThanAWindowHolds() {
    int[] sources = shuffled(IntStream.range(0, 50_001), new Random(1));
    Permutation network = new Permutation(sources.length);
    checkRouting(network, network.route(sources), sources, 9);
  }

  @Property(seed = "6", tries = 120)
  void compacts(@ForAll @IntRange(max = 300) int size, @ForAll long seed) {
    Random random = new Random(seed);
    int kept = random.nextInt(size + 1);
    int[] positions =
        Arrays.stream(shuffled(IntStream.range(0, size), random)).limit(kept).sorted().toArray();
    Compaction network = new Compaction(size, kept);
    checkRouting(network, network.route(positions), positions, 20);
  }

  @Property(seed = "7", tries = 120)
  void extendsInputsToManyOutputs(
      @ForAll @IntRange(min = 1, max = 60) int inputs,
      @ForAll @IntRange(max = 200) int copies,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] sources =
        shuffled(
            IntStream.concat(IntStream.range(0, inputs), random.ints(copies, 0, inputs)), random);
    Extension network = new Extension(inputs, sources.length);
    checkRouting(network, network.route(sources), sources, 20);
  }

  @Property(seed = "8", tries = 100)
  void findsTheMinimumOfEverySecretGroup(
      @ForAll @IntRange(min = 2, max = 40) int largest, @ForAll long seed) {
    Random random = new Random(seed);
    Both<int[]> sizes =
        Both.each(party -> random.ints(random.nextInt(12), 2, largest + 1).toArray());
    Both<int[]> groups =
        sizes.map(
            each ->
                IntStream.range(0, each.length)
                    .flatMap(g -> IntStream.range(0, each[g]).map(i -> g))
                    .toArray());
    Both<GroupTree> trees = groups.map(entries -> new GroupTree(entries.length, largest));
    Both<Planes> values =
        groups.map(entries -> Planes.ofValues(10, entries.length, i -> random.nextInt(1024)));
    Both<Both<Planes>> shares = values.map(TwoParties::share);

    Planes gaps =
        TwoParties.shared()
            .reveal(
                s -> {
                  Bits selectors = trees.of(s.self()).selectors(groups.of(s.self()));
                  return Sides.join(
                      new GroupAggregation(s, new Stocks(), trees, selectors)
                          .aggregate(shares.map(share -> share.of(s.self())), s.arithmetic()::min));
                });

    for (Party party : Party.values()) {
      Planes results = Sides.split(gaps, trees.asker().gaps()).of(party);
      int start = 0;
      for (int size : sizes.of(party)) {
        long least =
            Arrays.stream(values.of(party).slice(start, start + size).values()).min().orElseThrow();
        assertThat(results.value(GroupTree.resultGap(start, start + size - 1))).isEqualTo(least);
        start += size;
      }
    }
  }

  @Property(seed = "9", tries = 100)
  void publicGroupsCombineEachEntryOnce(
      @ForAll @IntRange(min = 1, max = 20) int groups,
      @ForAll @IntRange(max = 80) int more,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] groupOf =
        shuffled(
            IntStream.concat(IntStream.range(0, groups), random.ints(more, 0, groups)), random);
    Planes values = Planes.ofValues(30, groupOf.length, i -> random.nextInt());
    long[] expected = new long[groups];
    for (int entry = 0; entry < groupOf.length; entry++) {
      expected[groupOf[entry]] ^= values.value(entry);
    }

    assertThat(new PublicGroups(groups, groupOf).aggregate(values, Planes::xor).values())
        .isEqualTo(expected);
  }
}
