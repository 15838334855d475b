package org.blindhop.plugin.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.Effort;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.jgrapht.Graphs;

class DensestTest {
  /** Large enough that whole blocks of the old order are passed over. */
  @Property(tries = 120, seed = "1")
  void incrementalPeelingEqualsPeelingFromScratch(
      @ForAll long seed, @ForAll Density metric, @ForAll boolean large) {
    Overlay overlay = new RandomCase(seed, large ? 1500 : 30).overlay;
    DenseSet scratch = new Densest(metric).fromScratch(overlay, Cancellation.NEVER);

    Optional<DenseSet> found = incrementally(overlay, metric, Long.MAX_VALUE);

    assertThat(found).isPresent();
    // An effort that runs out at any point gives no answer, rather than a wrong one.
    for (Optional<DenseSet> each :
        List.of(found, incrementally(overlay, metric, Math.floorMod(seed, 4000)))) {
      each.ifPresent(
          set -> {
            assertThat(set.nodes().get().toArray()).isEqualTo(scratch.nodes().get().toArray());
            assertThat(set.density()).isEqualTo(scratch.density());
          });
    }
  }

  private static Optional<DenseSet> incrementally(Overlay overlay, Density metric, long looks) {
    Densest densest = new Densest(metric);
    return densest.incrementally(
        overlay, densest.partial(overlay), new Effort(looks, Cancellation.NEVER));
  }

  /** A long cycle goes in one cascade, all of which a chord would move. */
  @Property
  void aChangeThatCannotReachTheCoreCostsLittle(
      @ForAll Density metric, @ForAll boolean coreIsPublic) {
    List<List<?>> cycle = new ArrayList<>();
    List<List<?>> own = new ArrayList<>(List.of(List.of(7, "x"), List.of("x", 2000)));
    IntStream.range(0, 5000).forEach(i -> cycle.add(List.of(i, (i + 1) % 5000)));
    for (int i = 0; i < 10; i++) {
      for (int j = 0; j < i; j++) {
        (coreIsPublic ? cycle : own).add(List.of("ring " + i, "ring " + j));
      }
    }
    Overlay overlay = overlayOf(cycle, own);

    assertThat(incrementally(overlay, metric, 2500)).map(DenseSet::size).contains(10);
    assertThat(incrementally(overlay, metric, 20)).isEmpty();
  }

  @Example
  void weightsThatCannotBeSummedAreRefused() {
    Overlay overlay = overlayOf(List.of(List.of(1, 2, 2e18)), List.of(List.of(1, 2, 2e18)));

    assertThatThrownBy(() -> new Densest(Density.DW).run(overlay, Cancellation.NEVER))
        .hasMessageContaining("Scale them down");
    assertThat(incrementally(overlay, Density.DW, Long.MAX_VALUE)).isEmpty();
  }

  private static Overlay overlayOf(List<?> publicRelationships, List<?> own) {
    PublicIndex index =
        PublicIndex.build(
            InlineGraph.of(publicRelationships, Map.of(), Map.of()),
            new PublicSettings(1, 1, LabelMemory.of(0)),
            Progress.NONE);
    return new Overlay(index, InlineGraph.of(own, Map.of(), Map.of()), Cancellation.NEVER);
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
      twice += metric == Density.FD ? 2 * c.nodeWeights.getOrDefault(u, 0.0) : 0;
      for (String v : Graphs.neighborListOf(c.merged, u)) {
        twice +=
            !set.contains(v)
                ? 0
                : switch (metric) {
                  case DG -> 1;
                  case DW -> c.totals.get(Set.of(u, v));
                  case FD ->
                      1 / Math.log(5.0 + Math.max(c.merged.degreeOf(u), c.merged.degreeOf(v)));
                };
      }
    }
    return twice / 2 / set.size();
  }
}
