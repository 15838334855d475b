package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries that all answer null must not differ in their iteration counts by more than noise. */
class CountsIT extends WithBanks {
  private static double meanIterations(Object source, Object target, Map<String, Object> config) {
    return Stream.generate(() -> a.row("distance", "g", source, target, config))
        .limit(4)
        .peek(row -> assertThat(row.get("distance")).isNull())
        .mapToLong(row -> (Long) row.get("iterations"))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"privhop", "bfs"})
  @Tag("long")
  void convergedDoesNotTellWhetherARemoteSourceExists(String protocol) {
    String zigzag =
        IntStream.range(0, 50)
            .mapToObj(i -> "ab".charAt(i % 2) + "" + i + "-" + "ba".charAt(i % 2) + (i + 1))
            .collect(Collectors.joining(" "));
    banks.load(zigzag + " aFar-aFarther").build(Map.of("orientation", "NATURAL"));
    Map<String, Object> config = Map.of("protocol", protocol);

    assertThat(meanIterations(remote("b1"), "aFar", config))
        .isCloseTo(meanIterations(remote("nobody"), "aFar", config), Offset.offset(8.0));
    assertThat(banks.distance(remote("b1"), "a50", config)).isEqualTo(49.0);
  }

  @Test
  @Tag("long")
  void prunedDoesNotTellATargetPastTheBoundFromAnAbsentOne() {
    String filler =
        IntStream.range(0, 60)
            .mapToObj(i -> "ax" + i + "-bx" + i + ":1")
            .collect(Collectors.joining(" "));
    banks.load("a0-b0:1 b0-b1:20 b0-b2:28 " + filler).buildWeighted();
    Map<String, Object> config = Map.of("stop", "pruned", "maxDistance", 16, "delta", 0.01);
    double absent = meanIterations("a0", remote("nobody"), config);

    for (String key : List.of("b1", "b2")) {
      assertThat(meanIterations("a0", remote(key), config)).isCloseTo(absent, Offset.offset(12.0));
    }
  }
}
