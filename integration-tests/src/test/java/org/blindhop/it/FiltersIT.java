package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * since, until, minAmount and timeOrdered through Cypher. {@link ChangingGraphsIT} has their
 * exactness.
 */
class FiltersIT extends WithBanks {
  private static final Map<String, Object> FLOW =
      Map.of("orientation", "NATURAL", "timeProperty", "at", "amountProperty", "amount");

  /** Each edge's weight becomes its day in March and, times 100, its amount. */
  private static void load(String edges) {
    banks
        .load(edges)
        .both()
        .forEach(
            bank ->
                bank.run(
                    "MATCH ()-[r]->() SET r.at = date({year: 2026, month: 3, day: toInteger(r.weight)}), r.amount = 100 * toInteger(r.weight)"));
    banks.build(FLOW);
  }

  private static Object distance(Object... options) {
    Map<String, Object> config = new HashMap<>(Map.of("maxDistance", 6));
    IntStream.range(0, options.length / 2)
        .forEach(i -> config.put((String) options[2 * i], options[2 * i + 1]));
    return banks.distance("a1", remote("b9"), config);
  }

  @Test
  void aWindowAnAmountAndTheOrderEachChooseAnotherPath() {
    load("a1-b1:9 b1-b9:2 a1-a2:3 a2-b2:4 b2-b9:5 a1-a3:20 a3-b3:21 b3-b4:22 b4-b9:23");

    assertThat(distance()).isEqualTo(2.0);
    assertThat(distance("since", "2026-03-03")).isEqualTo(3.0);
    assertThat(distance("since", LocalDate.of(2026, 3, 3), "until", "2026-03-05T00:00:00Z"))
        .as("until is open")
        .isNull();
    assertThat(distance("minAmount", 2000)).isEqualTo(4.0);
    assertThat(distance("minAmount", 2000, "protocol", "bfs")).isEqualTo(4.0);
    assertThat(distance("timeOrdered", true)).isEqualTo(3.0);
    assertThat(distance("timeOrdered", true, "since", "2026-03-04")).isEqualTo(4.0);
    for (Bank bank : banks.both()) {
      assertThat(bank.row("audit", Map.of("action", "distance", "limit", 1)))
          .containsEntry("filters", Map.of("since", "2026-03-04T00:00:00Z", "timeOrdered", "true"));
    }
  }

  @Test
  void thePayersRecordOfAPaymentCounts() {
    load("a1-b9:10");
    b.run("MATCH ()-[r]->() SET r.at = date('2026-04-01'), r.amount = 1");

    assertThat(distance("until", "2026-03-11", "minAmount", 1000)).isEqualTo(1.0);
    assertThat(distance("since", "2026-03-11")).isNull();
  }

  @Test
  void whatCannotBeFilteredIsRefusedAndNeverAnsweredUnfiltered() {
    load("a1-b9:10");

    assertRefused(() -> distance("since", 20260301), "dates for times");
    assertRefused(() -> distance("since", "2026-03-02", "until", "2026-03-01"), "later until");
    assertRefused(() -> distance("timeOrdered", true, "maxDistance", null), "needs a maxDistance");
    assertRefused(() -> distance("timeOrdered", true, "protocol", "bfs"), "'privhop'");
    b.trust(a, a.port(), Banks.RULES + ", \"filters\": false");
    assertRefused(() -> distance("minAmount", 5), "policy", "'filters' is false", "minAmount");
    banks.pair();
    b.call("index.build", "g", banks.config(b, Map.of("orientation", "NATURAL")));
    assertRefused(
        () -> distance("since", "2026-03-01"), "answering bank's index has no timeProperty");
    assertRefused(
        () -> b.call("distance", "g", "b9", "b9", Map.of("minAmount", 1)),
        "'g' has no amountProperty");
  }
}
