package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.ObjectName;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.server.IndexesMXBean;
import org.junit.jupiter.api.Test;

/** Cut relationships that only one bank has: in flight, or a real disagreement. */
class PaymentsInFlightIT extends WithBanks {
  private static final String SHORTCUT =
      "MERGE (u:N {key: 'a1'}) SET u.bank = 'bank-a' MERGE (v:N {key: 'b9'}) SET v.bank = 'bank-b' CREATE (u)-[:R {weight: $0}]->(v)";
  private static final String DROP_SHORTCUT =
      "MATCH (:N {key: 'a1'})-[r]->(:N {key: 'b9'}) DELETE r";
  private static final Map<String, Object> IMPATIENT = Map.of("settleTime", 0);

  private static Map<String, Object> ask(Map<String, Object> config) {
    return a.row("distance", "g", "a1", remote("b9"), config);
  }

  private static void assertAnswers(double distance, long unmatched) {
    assertThat(ask(Map.of()))
        .containsEntry("distance", distance)
        .containsEntry("unmatchedRelationships", unmatched);
  }

  @Test
  void aPaymentCountsFromWhenBothBanksHaveItUntilEitherDeletesIt() {
    banks.load("a1-b1 b1-b2 b2-b9").build();

    a.run(SHORTCUT, 1);
    assertAnswers(3, 1);
    b.run(SHORTCUT, 1);
    assertAnswers(1, 0);
    b.run(DROP_SHORTCUT);
    assertAnswers(3, 1);
    a.run(DROP_SHORTCUT);
    assertAnswers(3, 0);
  }

  @Test
  void pastItsSettleTimeItFailsWithItsAgeAndCount() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    b.run(SHORTCUT, 1);

    assertRefused(
        () -> ask(IMPATIENT),
        "disagree on 1 ",
        "1 at the answering one",
        " s old",
        "settleTime is 0 s",
        "peer.diff");
    assertThat(ask(Map.of("settleTime", Duration.ofHours(1)))).containsEntry("distance", 3.0);
    assertThat(ask(Map.of("settleTime", 0, "onMismatch", "intersect")))
        .containsEntry("distance", 3.0);
    assertThat(a.row("peer.diff", "g"))
        .containsEntry("target", "b9")
        .containsEntry("problem", "missing here");
    assertRefused(() -> ask(Map.of("settleTime", -1)), "settleTime", "at least 0");
    assertRefused(() -> ask(Map.of("settleTime", "soon")), "settleTime", "duration");
  }

  @Test
  void whatABuildFindsIsOldButARescanKeepsAges() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    a.run(SHORTCUT, 1);
    // A changed key makes the index project its whole copy again.
    a.run("MATCH (n:N {key: 'a1'}) CREATE (n)-[:R]->(:N {key: 'a2', bank: 'bank-a'})");
    assertAnswers(3, 1);
    a.run("MATCH (n:N {key: 'a2'}) SET n.key = 'a3'");
    assertAnswers(3, 1);

    banks.build();

    assertRefused(
        () -> ask(Map.of("settleTime", 1e9)),
        "1 at the asking bank alone",
        "before its index was built");
  }

  @Test
  void aDeletionIsInFlightEvenForAConnectionThatNeverSawThePayment() {
    banks.load("a1-b1 b1-b2 b2-b9 a1-b9").build();
    b.run(DROP_SHORTCUT);
    a.call("index.build", "g", banks.config(a, Map.of()));

    assertAnswers(3, 1);
    assertRefused(() -> ask(IMPATIENT), "disagree on 1 ");
  }

  @Test
  void aLighterPaymentInFlightLeavesTheHeavierOneInUse() {
    banks.load("a1-b9:5").buildWeighted();

    a.run(SHORTCUT, 2);
    assertAnswers(5, 1);
    b.run(SHORTCUT, 2);
    a.run(SHORTCUT, 7);
    assertThat(ask(IMPATIENT)).as("a heavier one does not matter").containsEntry("distance", 2.0);
  }

  @Test
  void aStubThatThePeerHasNotBookedYetIsNoEndpoint() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    a.run(SHORTCUT, 1);

    assertRefused(() -> banks.distance("b9", remote("b2")), "'b9'", "{remote: 'b9'}");
  }

  @Test
  void aMatchNeedsNoLeaveToSeeTheCutAndShowsNone() {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    b.run(SHORTCUT, 1);
    b.trust(a, a.port(), Banks.RULES + ", \"diff\": false");

    assertThat(ask(Map.of("onMismatch", "intersect"))).containsEntry("distance", 3.0);
    assertThat(b.row("audit", Map.of("action", "distance", "limit", 1)).get("disclosed"))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .doesNotContain("cut");
    assertRefused(() -> a.call("peer.diff", "g"), "'diff' is false");
  }

  @Test
  void theListAndJmxShowTheDeltaUntilItIsFoldedAndWhatIsUnmatched() throws JMException {
    banks.load("a1-b1 b1-b2 b2-b9").build();
    a.run(SHORTCUT, 1);
    ask(Map.of());

    assertThat(a.row("index.list"))
        .containsEntry("transactionsBehind", 0L)
        .containsEntry("unmatchedRelationships", 1L);
    IndexesMXBean gauges =
        JMX.newMXBeanProxy(
            ManagementFactory.getPlatformMBeanServer(),
            new ObjectName("org.blindhop:type=Indexes,organization=\"bank-a\""),
            IndexesMXBean.class);
    assertThat(gauges.getUnmatchedRelationships()).containsEntry("neo4j/g", 1L);
    assertThat(
            Waits.until(
                Duration.ofMinutes(1),
                Cancellation.NEVER,
                () -> gauges.getDeltaSize().get("neo4j/g") == 0))
        .isTrue();
    assertThat(a.row("index.list")).containsEntry("deltaSize", 0L);
  }
}
