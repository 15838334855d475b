package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Shared nodes, hidden keys and exclusions through Cypher. {@link ChangingGraphsIT} has their
 * exactness.
 */
class SharedNodesIT extends WithBanks {
  private static final Map<String, Object> DEVICES =
      Map.of("nodeLabels", List.of("N", "Device"), "sharedLabels", "Device", "normalizeKeys", true);
  private static final String SIGN_IN =
      "MATCH (n:N {key: $0}) MERGE (d:Device {key: $1}) CREATE (d)-[:R]->(n)";

  private static Map<String, Object> ask(Map<String, Object> config) {
    return a.row("distance", "g", "a1", remote("b9"), config);
  }

  private static void loadWithoutCut() {
    banks.load("a1-a2 b8-b9");
    a.run(SIGN_IN, "a2", "only at A");
    b.run(SIGN_IN, "b8", "only at B");
    banks.build(DEVICES);
  }

  @Test
  void aDeviceLinksTheBanksFromItsCommitUntilItsDeletion() throws IOException {
    // Without leave to prepare, no second connection has a match of its own.
    b.trust(a, a.port(), Banks.RULES + ", \"stops\": [\"converged\"]");
    loadWithoutCut();
    Object first = ask(Map.of()).get("matchedAt");
    assertThat(ask(Map.of())).containsEntry("distance", null).containsEntry("matchedAt", first);

    a.run(SIGN_IN, "a2", "phone 7");
    b.run(SIGN_IN, "b8", "PHONE7");
    assertThat(ask(Map.of("allowStale", true)))
        .containsEntry("distance", null)
        .containsEntry("matchedAt", first);
    Map<String, Object> linked = ask(Map.of());
    assertThat(linked).containsEntry("distance", 4.0);
    assertThat((ZonedDateTime) linked.get("matchedAt")).isAfter((ZonedDateTime) first);

    b.run("MATCH (d:Device {key: 'PHONE7'}) DETACH DELETE d");
    assertThat(ask(Map.of())).containsEntry("distance", null);
    assertThat(b.log() + b.call("audit")).doesNotContain("only at", "ONLYAT");
  }

  @Test
  void whatCannotGoWithSharedNodesIsRefused() {
    loadWithoutCut();

    assertRefused(() -> ask(Map.of("protocol", "dijkstra")), "shared nodes", "'privhop'");
    assertRefused(() -> ask(Map.of("stop", "pruned")), "shared nodes", "'pruned'");
    b.call("index.build", "g", banks.config(b, Map.of("normalizeKeys", true)));
    assertRefused(() -> ask(Map.of()), "Only the asking bank's index has sharedLabels");
  }

  @Test
  void aHiddenKeyNeedsLeaveAndStaysOutOfThePeersAudit() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    Map<String, Object> hidden = Map.of("hideKeys", true, "maxDistance", 6);
    assertRefused(() -> ask(hidden), "policy", "'hiddenKeys' is false");
    b.trust(a, a.port(), Banks.RULES + ", \"hiddenKeys\": true");

    assertThat(
            a.call(
                "distances",
                "g",
                List.of("a1"),
                List.of(remote("b9"), remote("nobody"), remote("b1")),
                hidden))
        .extracting(row -> row.get("distance"))
        .containsExactly(3.0, null, 1.0);
    Map<String, Object> last = Map.of("action", "distance", "limit", 1);
    assertThat(b.row("audit", last))
        .containsEntry("remoteKeys", List.of())
        .containsEntry("pairs", 3L);
    assertThat(a.row("audit", last)).containsEntry("remoteKeys", List.of("b9", "nobody", "b1"));
    assertThat(ask(Map.of())).containsEntry("matchedAt", null);
  }

  @Test
  void aBoundaryNodeThatThePeerExcludesIsLeftOutOfOurOwnPathsToo() {
    banks.load("a1-a5 a5-a9 a5-b1 a1-a2 a2-a3 a3-a9");
    a.run("CALL db.createLabel('Merchant')");
    b.run("MATCH (n:N {key: 'a5'}) SET n:Merchant");
    banks.build(Map.of("excludeLabels", "Merchant"));

    assertThat(banks.distance("a1", "a9")).isEqualTo(3.0);
    assertRefused(() -> banks.distance("a5", remote("b1")), "peer's excludeLabels", "'a5'");
  }
}
