package org.blindhop.protocols.stop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.Privacy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
  /** The law, written out independently of the code under test. */
  private static double[] law(double epsilon, int sensitivity, int largest) {
    double[] weights =
        IntStream.rangeClosed(0, largest)
            .mapToDouble(x -> Math.exp(-epsilon * Math.abs(x - largest / 2) / sensitivity))
            .toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1.0,0.02,1", "1.0,0.05,2"})
  void drawsFollowTheTruncatedGeometricLaw(double epsilon, double delta, int sensitivity) {
    Noise noise = new Noise(new Privacy(epsilon, delta), sensitivity);

    Planes draws =
        TwoParties.shared()
            .reveal(
                s ->
                    Planes.concat(
                        Stream.generate(() -> noise.drawNumber(s, 8)).limit(3000).toList()));

    long[] counts = new long[noise.largest() + 1];
    Arrays.stream(draws.values()).forEach(value -> counts[(int) value]++);
    ChiSquareTest test = new ChiSquareTest();
    assertThat(test.chiSquareTest(law(epsilon, sensitivity, noise.largest()), counts))
        .isGreaterThan(1e-7);
    assertThat(test.chiSquareTest(law(1.5 * epsilon, sensitivity, noise.largest()), counts))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"1.0,0.0002,1", "0.1,1e-9,1", "0.01,1e-12,2", "8,0.3,2", "900,0.5,1"})
  void shiftedDrawsAreEpsilonCloseButForDelta(double epsilon, double delta, int sensitivity) {
    double[] law =
        law(epsilon, sensitivity, new Noise(new Privacy(epsilon, delta), sensitivity).largest());

    double excess = 0;
    for (int x = 0; x < law.length; x++) {
      double neighbour = x < sensitivity ? 0 : law[x - sensitivity];
      excess += Math.max(0, law[x] - Math.min(1e300, Math.exp(epsilon + 1e-9)) * neighbour);
    }

    // At an ε of 900 the neighbour's mass is below what a double can hold, so only the edge counts.
    assertThat(epsilon > 700 ? law[0] : excess).isLessThanOrEqualTo(delta);
  }

  @ParameterizedTest
  @CsvSource({"1,1e-6", "5,1e-4", "10,0.01", "14,0.3", "29,1"})
  void deltaGrowsWithTheGapBetweenCountsAsTheDocsSay(int gap, double stated) {
    double[] law = law(1, 1, new Noise(new Privacy(1, Privacy.defaultDelta(13)), 1).largest());
    double impossibleForTheOther = Arrays.stream(law, 0, gap).sum();

    assertThat(impossibleForTheOther)
        .isBetween(stated / 4, Math.min(stated + 1e-12, 1e-6 * Math.expm1(gap) / Math.expm1(1)));
  }

  @Test
  void theDefaultDeltaIsOneInAMillionOrLess() {
    assertThat(Privacy.defaultDelta(13)).isEqualTo(1e-6);
    assertThat(Privacy.defaultDelta(4_000_000)).isEqualTo(2.5e-7);
  }

  @Test
  void refusesParametersOutsideTheirRange() {
    assertThatThrownBy(() -> new Privacy(0, 0.1)).hasMessageContaining("epsilon");
    assertThatThrownBy(() -> new Privacy(Double.NaN, 0.1)).hasMessageContaining("epsilon");
    assertThatThrownBy(() -> new Privacy(1, 1)).hasMessageContaining("delta");
  }
}
