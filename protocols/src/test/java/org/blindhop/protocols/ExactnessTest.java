package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.bfs.Bfs;
import org.blindhop.protocols.dijkstra.Dijkstra;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.registry.Protocols;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every protocol, under every stop rule that it has, against JGraphT's Dijkstra. */
class ExactnessTest {
  private static void check(Scenario scenario, Width width) {
    check(scenario, width, WireVersion.NEWEST);
  }

  private static void check(Scenario scenario, Width width, WireVersion version) {
    for (DistanceProtocol protocol : Protocols.ALL) {
      for (StopRule stop : protocol.stops()) {
        Both<Scenario.View> views = scenario.run(TwoParties.shared(version), protocol, width, stop);

        assertThat(views.asker().distances().orElseThrow())
            .as("%s, %s, %s", protocol.name(), stop, width)
            .isEqualTo(scenario.expected(width));
        assertThat(views.answerer().distances()).isEmpty();
        assertThat(views.answerer().iterations()).isEqualTo(views.asker().iterations());
      }
    }
  }

  @Property(seed = "10", tries = 60)
  @net.jqwik.api.Tag("long")
  void hopCountsWithinABound(@ForAll @IntRange(max = 9) int bound, @ForAll long seed) {
    Random random = new Random(seed);
    check(Scenario.random(random, () -> 1 + random.nextInt(4), true), Width.upTo(bound));
  }

  @Property(seed = "14", tries = 25)
  void onWireVersion2(@ForAll @IntRange(max = 9) int bound, @ForAll long seed) {
    Random random = new Random(seed);
    check(
        Scenario.random(random, () -> 1 + random.nextInt(4), random.nextBoolean()),
        bound == 9 ? Width.UNBOUNDED_HOPS : Width.upTo(bound),
        WireVersion.V2);
  }

  @Property(seed = "11", tries = 25)
  @net.jqwik.api.Tag("long")
  void hopCountsThatMayOverflow(@ForAll long seed) {
    Random random = new Random(seed);
    check(
        Scenario.random(random, () -> 1 + random.nextInt(random.nextBoolean() ? 3 : 300), true),
        Width.UNBOUNDED_HOPS);
  }

  @Property(seed = "12", tries = 40)
  void weightsThatAreOftenZero(@ForAll @IntRange(max = 17) int bound, @ForAll long seed) {
    Random random = new Random(seed);
    check(
        Scenario.random(random, () -> random.nextInt(2) * (long) random.nextInt(9), false),
        Width.upTo(bound));
  }

  @Property(seed = "13", tries = 8)
  @net.jqwik.api.Tag("long")
  void heavyWeightsWithoutABound(@ForAll long seed) {
    Random random = new Random(seed);
    check(Scenario.random(random, () -> random.nextLong(1L << 48), false), Width.UNBOUNDED_WEIGHTS);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8, 14, 15, 16})
  @Tag("long")
  void distancesOf7And15AtTheEdgeOfAWidth(int bound) {
    check(Scenario.zigzag(3, 1, true), Width.upTo(bound));
    check(Scenario.zigzag(7, 1, true), Width.upTo(bound));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 5})
  @Tag("long")
  void aPathThatCrossesTheCutManyTimes(long weight) {
    check(Scenario.zigzag(25, weight, false), Width.upTo(300));
    check(Scenario.zigzag(25, Math.max(1, weight), true), Width.UNBOUNDED_HOPS);
  }

  @Test
  void aPathThroughHiddenVerticesThatAProtocolMayConceal() {
    Arcs chain = new Arcs(new int[] {0, 2, 3}, new int[] {2, 3, 1}, new long[] {1, 2, 3});
    PrivateGraph single = new PrivateGraph(1, 0, new Arcs.Builder().build());
    for (DistanceProtocol protocol : Protocols.ALL) {
      Scenario scenario =
          new Scenario(
              new Both<>(single, new PrivateGraph(2, 2, chain)).map(protocol::partOf),
              new Arcs(new int[] {0}, new int[] {1}, new long[] {4}),
              false);
      scenario.from(scenario.at(Party.ASKER, 0)).to(scenario.at(Party.ANSWERER, 2));
      assertThat(
              scenario
                  .run(TwoParties.shared(), protocol, Width.upTo(20), StopRule.FULL)
                  .asker()
                  .distances()
                  .orElseThrow())
          .containsExactly(10);
    }
  }

  @Test
  void aBoundaryThatIsTooLargeNamesTheProtocolToUse() {
    Both<PartShape> parts = Both.each(party -> PartShape.padded(20_000, 0, 100_000));
    QueryShape query = new QueryShape(1, 1, Width.upTo(6), StopRule.BOUNDED, new Privacy(1, 0.1));
    assertThat(Protocols.DEFAULT.tooLarge(parts, 40_000, query)).isEmpty();
    assertThat(new Dijkstra().tooLarge(parts, 40_000, query).orElseThrow())
        .contains("40000 vertices", "steps", "'privhop'");
    assertThat(new Bfs().tooLarge(parts, 40_000, query).orElseThrow())
        .contains("800000000 entries", "'privhop'");
  }

  @Test
  void pruningDoesNotTrustTheLemmaWhereArcsWeighNothing() {
    // A heavy short cut is found at once; the free path needs 60 iterations.
    Arcs.Builder free = new Arcs.Builder();
    IntStream.range(0, 60).forEach(v -> free.add(v, v + 1, 0));
    free.add(0, 60, 1);
    Arcs cut = new Arcs(new int[] {60}, new int[] {61}, new long[] {1});
    Both<PrivateGraph> parts =
        new Both<>(
            new PrivateGraph(61, 0, free.build()),
            new PrivateGraph(1, 0, new Arcs.Builder().build()));
    Scenario scenario = new Scenario(parts, cut, false);

    check(
        scenario.from(scenario.at(Party.ASKER, 0)).to(scenario.at(Party.ANSWERER, 61)),
        Width.upTo(6));
  }
}
