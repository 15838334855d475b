package org.blindhop.protocols.hops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.Scenario;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.privhop.PrivHop;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short schedules and the levels, against JGraphT's Dijkstra. */
class SchedulesTest {
  private static void check(Scenario scenario, Width width, StopRule stop, Object what) {
    assertThat(
            scenario
                .run(TwoParties.shared(), new PrivHop(), width, stop)
                .asker()
                .distances()
                .orElseThrow())
        .as("%s, %s", what, width)
        .isEqualTo(scenario.expected(width));
  }

  /**
   * A path in which bit i of {@code crossings} says whether hop i changes banks. All its vertices
   * are named.
   */
  private static Scenario path(int hops, int crossings, Party start) {
    int side = hops + 1;
    Both<Arcs.Builder> inner = Both.each(party -> new Arcs.Builder());
    Arcs.Builder cut = new Arcs.Builder();
    Party bank = start;
    for (int hop = 0; hop < hops; hop++) {
      if ((crossings >>> hop & 1) == 0) {
        inner.of(bank).add(hop, hop + 1, 1);
      } else {
        cut.add(first(bank, side) + hop, first(bank.other(), side) + hop + 1, 1);
        bank = bank.other();
      }
    }
    Scenario scenario =
        new Scenario(inner.map(arcs -> new PrivateGraph(side, 0, arcs.build())), cut.build(), true);
    return scenario
        .from(scenario.at(start, first(start, side)))
        .to(scenario.at(bank, first(bank, side) + hops))
        .searchedInTheClear();
  }

  private static int first(Party bank, int side) {
    return bank == Party.ASKER ? 0 : side;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyWayToChangeBanksAtTheBoundAndJustPastIt(int hops) {
    checkEveryPathOf(hops);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9})
  @Tag("long")
  void theSameAtTheEndOfOnePhase(int hops) {
    checkEveryPathOf(hops);
  }

  private static void checkEveryPathOf(int hops) {
    for (int crossings = 0; crossings < 1 << hops; crossings++) {
      Scenario path =
          path(
              hops,
              crossings,
              Integer.bitCount(crossings * 7) % 2 == 0 ? Party.ASKER : Party.ANSWERER);
      check(path, Width.upTo(hops), StopRule.BOUNDED, Integer.toBinaryString(crossings));
      if (hops > 0) {
        check(path, Width.upTo(hops - 1), StopRule.BOUNDED, Integer.toBinaryString(crossings));
      }
    }
  }

  /** Sparse, so that paths are long; with hidden vertices and arcs of several hops. */
  private static Scenario sparse(Random random, int sources, int targets) {
    int named = 3 + random.nextInt(8);
    Both<PrivateGraph> parts =
        Both.each(
            party -> {
              int hidden = random.nextInt(8);
              return new PrivateGraph(
                  named,
                  hidden,
                  Scenario.randomArcs(
                      random, named + hidden, () -> 1 + random.nextInt(4) / 2 * random.nextInt(3)));
            });
    int answerers = parts.asker().shape().vertices();
    Arcs.Builder cut = new Arcs.Builder();
    for (int vertex = 0; vertex < named; vertex++) {
      cut.add(vertex, answerers + random.nextInt(named), 1);
      cut.add(answerers + vertex, random.nextInt(named), 1);
    }
    Scenario scenario = new Scenario(parts, cut.build(), true);
    for (int end = 0; end < sources + targets; end++) {
      Party owner = random.nextBoolean() ? Party.ASKER : Party.ANSWERER;
      List<Long> distances =
          new ArrayList<>(Collections.nCopies(scenario.vertices(), Distances.UNREACHABLE));
      random
          .ints(1 + random.nextInt(4) / 3, 0, named)
          .forEach(
              vertex ->
                  distances.set(
                      first(owner, answerers) + vertex,
                      random.nextInt(4) / 2 * (long) random.nextInt(4)));
      Scenario.End made = new Scenario.End(owner, distances);
      scenario = end < sources ? scenario.from(made) : scenario.to(made);
    }
    return scenario;
  }

  @Property(seed = "1", tries = 400)
  void pairsSetsAndBatchesOfEitherBank(@ForAll @IntRange(max = 12) int bound, @ForAll long seed) {
    Random random = new Random(seed);
    boolean single = random.nextBoolean();
    Scenario scenario =
        sparse(random, single ? 1 : 1 + random.nextInt(3), single ? 1 : 1 + random.nextInt(4));
    check(scenario.searchedInTheClear(), Width.upTo(bound), StopRule.BOUNDED, seed);
  }

  @Property(seed = "2", tries = 60)
  void levelsUntilNothingChanges(@ForAll long seed) {
    Random random = new Random(seed);
    Width width =
        List.of(Width.UNBOUNDED_HOPS, Width.upTo(5), Width.upTo(100), Width.upTo(5000))
            .get(random.nextInt(4));
    check(
        sparse(random, 1 + random.nextInt(2), 1 + random.nextInt(3)),
        width,
        StopRule.CONVERGED,
        seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50, 63, 64, 65, 66, 67, 200, 253, 254})
  void aLongArcOrALateStartDoesNotLookQuiet(int hops) {
    Arcs none = new Arcs.Builder().build();
    Arcs cut = new Arcs(new int[] {0}, new int[] {1}, new long[] {1});
    Arcs slow = new Arcs(new int[] {0}, new int[] {1}, new long[] {hops});
    Scenario longArc =
        new Scenario(
            new Both<>(new PrivateGraph(1, 0, none), new PrivateGraph(2, 0, slow)), cut, true);
    Scenario lateStart = new Scenario(Both.each(party -> new PrivateGraph(1, 0, none)), cut, true);

    check(
        longArc.from(longArc.at(Party.ASKER, 0)).to(longArc.at(Party.ANSWERER, 2)),
        Width.UNBOUNDED_HOPS,
        StopRule.CONVERGED,
        hops);
    check(
        lateStart
            .from(new Scenario.End(Party.ASKER, List.of((long) hops, Distances.UNREACHABLE)))
            .to(lateStart.at(Party.ANSWERER, 1)),
        Width.UNBOUNDED_HOPS,
        StopRule.CONVERGED,
        hops);
  }

  @ParameterizedTest
  @CsvSource({"4,8", "6,24", "8,40"})
  void aPairAcrossTheBanksTakesFewRounds(int bound, int rounds) {
    Scenario path = path(bound, 1, Party.ASKER);
    Both<Long> fewest =
        TwoParties.shared()
            .run(
                session -> {
                  JointGraph graph = path.graph(session);
                  return LongStream.range(0, 4)
                      .map(
                          run -> {
                            long before = session.link().rounds();
                            SealedResult.compute(
                                new PrivHop(),
                                graph,
                                path.query(graph, Width.upTo(bound), StopRule.BOUNDED));
                            return session.link().rounds() - before;
                          })
                      .min()
                      .orElseThrow();
                });

    assertThat(fewest.asker()).isLessThanOrEqualTo(rounds);
  }
}
