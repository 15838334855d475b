package org.blindhop.plugin.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.NewOrder;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.peeling.Repeeling;
import org.jgrapht.Graphs;

class DensestTest {
  /** Large enough that whole blocks of the old order are passed over. */
  @Property(tries = 300, seed = "1")
  void incrementalPeelingEqualsPeelingFromScratch(
      @ForAll long seed, @ForAll Density metric, @ForAll boolean large) {
    Overlay overlay = new RandomCase(seed, large ? 2000 : 30).overlay;
    PeelingOrder scratch = PeelingOrder.of(overlay.merged(), metric, Progress.NONE);
    NewOrder order =
        Repeeling.of(
            overlay.publicIndex().peelingOrder(metric),
            overlay.merged(),
            metric,
            overlay.nodes().toArray(),
            overlay.publicFactor(),
            Cancellation.NEVER);
    assertThat(order.nodes().toArray()).isEqualTo(scratch.nodes().toArray());
    assertThat(order.densest().nodes().get().toArray())
        .isEqualTo(scratch.densest().nodes().get().toArray());
    assertThat(order.densest().density()).isEqualTo(scratch.densest().density());
  }

  @Property(tries = 150, seed = "2")
  void theSetHasItsStatedDensityAndAtLeastHalfTheBest(@ForAll long seed, @ForAll Density metric) {
    RandomCase c = new RandomCase(seed, 5);
    DenseSet found = c.run(new Densest(metric));
    double density = metric.value(found.density(), c.overlay.decimals());
    double best =
        IntStream.range(1, 1 << c.keys.size())
            .mapToDouble(
                subset ->
                    densityOf(
                        c,
                        metric,
                        c.keys.stream()
                            .filter(key -> (subset >> c.keys.indexOf(key) & 1) != 0)
                            .toList()))
            .max()
            .orElseThrow();
    assertThat(density)
        .isCloseTo(
            densityOf(c, metric, found.nodes().get().mapToObj(c::key).toList()), within(1e-6))
        .isBetween(best / 2 - 1e-6, best + 1e-6);
  }

  private static double densityOf(RandomCase c, Density metric, List<String> set) {
    double twice = 0;
    for (String u : set) {
      for (String v : Graphs.neighborListOf(c.merged, u)) {
        twice +=
            !set.contains(v)
                ? 0
                : switch (metric) {
                  case DG -> 1;
                  case DW -> c.merged.getEdgeWeight(c.merged.getEdge(u, v));
                  case FD ->
                      1 / Math.log(5.0 + Math.max(c.merged.degreeOf(u), c.merged.degreeOf(v)));
                };
      }
    }
    return twice / 2 / set.size();
  }
}
