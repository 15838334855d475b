package org.blindhop.bridge.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.graph.Distances;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Property(seed = "1", tries = 2000)
  void decimalWeightsAreExact(@ForAll long seed, @ForAll @IntRange(max = 12) int decimals) {
    Random random = new Random(seed);
    long units = random.nextLong(1L << (1 + random.nextInt(49)));
    double weight = Double.parseDouble(BigDecimal.valueOf(units, decimals).toPlainString());

    assertThat(FixedPoint.decimalsOf(weight)).isLessThanOrEqualTo(decimals);
    assertThat(FixedPoint.units(weight, decimals)).isEqualTo(units);
    assertThat(FixedPoint.unitsWithin(weight, decimals)).isEqualTo(units);
    assertThat(FixedPoint.value(units, decimals)).isEqualTo(weight);
  }

  @Test
  void finerWeightsAreRoundedAndBoundsAreFloored() {
    assertThat(FixedPoint.round(0.1 + 0.2)).isEqualTo(0.3);
    assertThat(FixedPoint.round(1.0000005)).isEqualTo(1.000001);
    assertThat(FixedPoint.unitsWithin(2.99, 1)).isEqualTo(29);
    assertThat(FixedPoint.units(1e300, 6)).isEqualTo(Distances.TOO_FAR);
  }
}
