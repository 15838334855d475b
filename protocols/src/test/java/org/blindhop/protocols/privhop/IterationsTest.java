package org.blindhop.protocols.privhop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.Scenario;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.ot.Transfers;
import org.blindhop.protocols.stop.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IterationsTest {
  private static final int VERTICES = 80;

  /** Two hops from vertex 0 to the answerer's first vertex, among many that play no part. */
  private static Scenario shallow(boolean countsHops) {
    Arcs inner = new Arcs(new int[] {0}, new int[] {1}, new long[] {1});
    Arcs cut = new Arcs(new int[] {1}, new int[] {VERTICES / 2}, new long[] {1});
    Scenario scenario =
        new Scenario(Both.each(party -> new PrivateGraph(VERTICES / 2, 0, inner)), cut, countsHops);
    return scenario.from(scenario.at(Party.ASKER, 0)).to(scenario.at(Party.ANSWERER, VERTICES / 2));
  }

  private static int iterations(boolean countsHops, Width width, StopRule stop) {
    return shallow(countsHops)
        .run(TwoParties.shared(), new PrivHop(), width, stop)
        .asker()
        .iterations();
  }

  @Test
  void fixedRulesFollowFromPublicFacts() {
    assertThat(iterations(true, Width.upTo(6), StopRule.BOUNDED)).isEqualTo(6);
    assertThat(iterations(true, Width.upTo(40), StopRule.BOUNDED)).isEqualTo(40);
    assertThat(iterations(true, Width.upTo(500), StopRule.BOUNDED)).isEqualTo(VERTICES);
    assertThat(iterations(false, Width.upTo(6), StopRule.BOUNDED)).isEqualTo(VERTICES);
    assertThat(iterations(true, Width.upTo(6), StopRule.FULL)).isEqualTo(VERTICES);
  }

  @ParameterizedTest
  @CsvSource({"CONVERGED,3,1", "PRUNED,9,2"})
  void noisyRulesAddVaryingNoiseAndNeverSubtract(StopRule stop, int withoutNoise, int sensitivity) {
    int largestNoise = new Noise(new Privacy(1, 0.05), sensitivity).largest();

    Set<Integer> counts =
        Stream.generate(() -> iterations(false, Width.upTo(6), stop))
            .limit(40)
            .collect(Collectors.toSet());

    // The stop bit is opened after every second iteration.
    assertThat(counts)
        .hasSizeGreaterThan(1)
        .allSatisfy(
            count -> assertThat(count).isBetween(withoutNoise, withoutNoise + largestNoise + 1));
  }

  @Test
  void aRefilledStockLetsTheNextRunSkipItsTransfers() {
    Scenario scenario = shallow(true);

    Both<List<Long>> bytes =
        new TwoParties()
            .run(
                session -> {
                  JointGraph graph = scenario.graph(session);
                  List<Long> costs = new ArrayList<>();
                  for (int run = 0; run < 2; run++) {
                    long before = session.link().bytes();
                    SealedResult.compute(
                        new PrivHop(),
                        graph,
                        scenario.query(graph, Width.upTo(6), StopRule.BOUNDED));
                    costs.add(session.link().bytes() - before);
                    for (Stocks stocks : List.of(session.stocks(), graph.stocks())) {
                      while (stocks.nextShort(Long.MAX_VALUE).isPresent()) {
                        stocks.nextShort(Long.MAX_VALUE).orElseThrow().refill();
                      }
                    }
                  }
                  return costs;
                });

    assertThat(bytes.asker().get(0)).isGreaterThan(4L * Transfers.BATCH);
    assertThat(bytes.asker().get(1)).isLessThan(4L * Transfers.BATCH);
  }
}
