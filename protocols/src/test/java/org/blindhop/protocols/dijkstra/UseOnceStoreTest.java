package org.blindhop.protocols.dijkstra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.Scenario;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Width;
import org.junit.jupiter.api.Test;

class UseOnceStoreTest {
  private static final Width WIDTH = Width.upTo(30);

  private static UseOnceStore store(Session session, Scenario scenario) {
    return new UseOnceStore(session, new Blocks(scenario.graph(session), WIDTH));
  }

  @Test
  void aVertexLiesAtEveryPositionEquallyOften() {
    Scenario scenario = Scenario.zigzag(1, 1, false);
    Map<Long, Long> seen =
        Stream.generate(
                () ->
                    TwoParties.shared()
                        .reveal(session -> store(session, scenario).firstPositions())
                        .value(0))
            .limit(300)
            .collect(Collectors.groupingBy(position -> position, Collectors.counting()));
    int blocks =
        TwoParties.shared()
            .run(session -> new Blocks(scenario.graph(session), WIDTH).count())
            .asker();
    double[] even = new double[blocks];
    Arrays.fill(even, 1);
    long[] counts =
        LongStream.range(0, blocks).map(position -> seen.getOrDefault(position, 0L)).toArray();
    assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-8);
  }

  @Test
  void refusesToReadABlockTwice() {
    assertThatThrownBy(
            () ->
                new TwoParties()
                    .run(
                        session -> {
                          UseOnceStore store = store(session, Scenario.zigzag(1, 1, false));
                          Planes first = store.firstPositions().slice(0, 1);
                          store.read(first);
                          return store.read(first);
                        }))
        .hasMessageContaining("not in the store");
  }
}
