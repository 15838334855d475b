package org.blindhop.plugin.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Moment;
import org.junit.jupiter.api.Test;

class InputRulesTest {
  @Test
  void oneKeyHoweverItIsTyped() {
    assertThat(Stream.of(42, 42L, 42.0, 42f, "42").map(key -> Keys.canonical(key, false)))
        .containsOnly("42");
    assertThat(Keys.canonical(4_616_189_618_054_761_147L, false)).isEqualTo("4616189618054761147");
    assertThat(Keys.canonical(1e15, false)).isEqualTo("1000000000000000");
    assertThat(Keys.canonical("Jose\u0301", false)).isEqualTo("Jos\u00e9");
    assertThat(Keys.canonical(" de89\u00a03704\t0044 ", true)).isEqualTo("DE8937040044");
    assertThat(Keys.canonical("de 89", false)).isEqualTo("de 89");
  }

  @Test
  void refusesKeysThatNameNothingForCertain() {
    for (Object key :
        Arrays.asList(null, "", "  ", true, List.of(1), 0x1p53, Double.NaN, "x".repeat(1025))) {
      assertThatThrownBy(() -> Keys.canonical(key, false))
          .as("%s", key)
          .isInstanceOf(BadDataException.class);
    }
  }

  @Test
  void weightsAsNumbersAndAsPlainText() {
    assertThat(
            Stream.of(1.5, 1.5f, " 1.5 ", "+1.50", "15e-1", "\u00a01.5")
                .map(value -> Weights.of(value, Optional.empty())))
        .containsOnly(1.5);
    assertThat(Weights.of(0.1f, Optional.empty())).isEqualTo(0.1);
    assertThat(Double.doubleToRawLongBits(Weights.of("-0", Optional.empty()))).isZero();
    assertThat(Stream.of(null, "").map(value -> Weights.of(value, Optional.of(2.0))))
        .containsOnly(2.0);
  }

  @Test
  void refusesOtherWeightsAndNamesThem() {
    for (Object weight :
        List.of(
            -7,
            "-1",
            Double.NaN,
            Double.POSITIVE_INFINITY,
            "NaN",
            "1,500",
            "1.5d",
            "0x10",
            "1e999",
            true)) {
      assertThatThrownBy(() -> Weights.of(weight, Optional.of(1.0)))
          .isInstanceOf(BadDataException.class)
          .hasMessageContaining(weight.toString());
    }
    assertThatThrownBy(() -> Weights.of(null, Optional.empty()))
        .hasMessageContaining("defaultWeight");
  }

  @Test
  void keysOfSeveralPartsCannotBeConfused() {
    assertThat(
            Stream.of(
                    List.of("a,b", "c"),
                    List.of("a", "b,c"),
                    List.of("a\\", "b", "c"),
                    List.of("a", "b", "c"))
                .map(parts -> Keys.passed(parts, false)))
        .doesNotHaveDuplicates();
    assertThat(
            Stream.of(List.of("gb 20", 7.0), List.of("GB20", "7"), "[GB20,7]")
                .map(key -> Keys.passed(key, true)))
        .containsOnly("[GB20,7]");
  }

  @Test
  void oneTimeHoweverItIsWritten() {
    Instant midnight = Instant.parse("2024-03-01T00:00:00Z");
    assertThat(
            Stream.of(
                    midnight.atZone(ZoneId.of("Asia/Tokyo")),
                    LocalDate.of(2024, 3, 1),
                    LocalDate.of(2024, 3, 1).atStartOfDay(),
                    "2024-03",
                    " 2024-03-01 ",
                    "2024-03-01T00:00",
                    "2024-03-01 00:00:00.000",
                    "2024-03-01t00:00:00z",
                    "2024-03-01T01:00:00+01:00",
                    "2024-03-01 05:30:00+0530",
                    "2024-02-29 22:00:00-02",
                    "2024-03-01T01:00+01:00[Europe/Berlin]",
                    "2024-03-01T01:00[Europe/Berlin]")
                .map(time -> Times.passed("since", time)))
        .containsOnly(Moment.of(midnight));
    assertThat(
            Stream.of(Long.MAX_VALUE, "9223372036854775807")
                .map(time -> Times.passed("since", time)))
        .containsOnly(new Moment(true, Long.MAX_VALUE, 0));
    assertThat(Times.passed("since", -1.25)).isEqualTo(new Moment(true, -2, 750_000_000));
    for (Object time :
        List.of(
            "2024-02-30",
            "01/03/2024",
            "1e999999999",
            "",
            1e300,
            Double.NaN,
            true,
            LocalTime.NOON)) {
      assertThatThrownBy(() -> Times.passed("until", time))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("until", time.toString(), "ISO 8601");
    }
  }
}
