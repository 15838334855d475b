package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short schedules through Cypher, for the kinds of end that only real indexes have. */
class SchedulesIT extends WithBanks {
  private static final List<String> PATH =
      List.of("a0", "b1", "b2", "a3", "a4", "b5", "b6", "b7", "a8", "a9", "b10");

  private static void loadPath(String orientation) {
    banks
        .load(
            IntStream.range(1, PATH.size())
                .mapToObj(i -> PATH.get(i - 1) + "-" + PATH.get(i))
                .collect(Collectors.joining(" ")))
        .build(Map.of("orientation", orientation));
  }

  private static void assertExactAtTheBound(Object source, Object target, int hops) {
    assertThat(banks.distance(source, target, Map.of("maxDistance", hops)))
        .as("%s to %s", source, target)
        .isEqualTo((double) hops);
    assertThat(banks.distance(source, target, Map.of("maxDistance", hops - 1)))
        .as("%s to %s", source, target)
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"NATURAL", "UNDIRECTED"})
  @Tag("long")
  void everyPairOfAPathThatKeepsChangingBanks(String orientation) {
    loadPath(orientation);
    for (int from = 0; from < PATH.size(); from++) {
      for (int to = from + 1; to < PATH.size(); to++) {
        if (PATH.get(from).startsWith("a") || PATH.get(to).startsWith("a")) {
          assertExactAtTheBound(named(PATH.get(from)), named(PATH.get(to)), to - from);
        }
      }
    }
  }

  private static Object named(String key) {
    return key.startsWith("b") ? remote(key) : key;
  }

  @Test
  void anEndThatIsOrIncludesAStubAtEitherBank() {
    loadPath("NATURAL");
    a.run("MATCH (n:N {key: 'b1'}) SET n:Flagged");
    b.run("MATCH (n:N {key: 'a4'}) SET n:Flagged");

    assertExactAtTheBound("b1", "a3", 2);
    assertExactAtTheBound("b1", remote("b5"), 4);
    assertExactAtTheBound(Map.of("set", "flagged"), remote("b7"), 6);
    assertExactAtTheBound("a0", remote("a4"), 4);
    assertExactAtTheBound("a0", Map.of("remoteSet", "flagged"), 4);
    assertExactAtTheBound("a0", "b7", 7);
  }

  @Test
  void bothBanksPrepareAfterABuildAtNoCostToTheQuota() {
    long left = (Long) a.row("peer.check", "bank-b").get("queriesLeft");
    Map<String, Object> prepared =
        Map.of(
            "action",
            "prepare",
            "direction",
            "in",
            "outcome",
            "answered",
            "since",
            ZonedDateTime.now(ZoneOffset.UTC));

    loadPath("UNDIRECTED");

    for (Bank bank : banks.both()) {
      assertThat(
              Waits.until(
                  Duration.ofSeconds(60),
                  Cancellation.NEVER,
                  () -> !bank.call("audit", prepared).isEmpty()))
          .isTrue();
    }
    assertThat((Long) a.row("peer.check", "bank-b").get("queriesLeft"))
        .isGreaterThanOrEqualTo(left);
  }
}
