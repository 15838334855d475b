package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every rule is changed at bank B while bank A holds an open connection. */
class PolicyIT extends WithBanks {
  @BeforeEach
  void openAConnection() {
    banks.load("a1-a2 a2-b1 b1-b2").build();
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(3.0);
  }

  private static void allow(String rules) {
    b.trust(
        a,
        a.port(),
        "\"indexes\": \"g\", "
            + rules
            + (rules.contains("queriesPerHour") ? "" : ", \"queriesPerHour\": 1000000"));
  }

  private static void assertPolicyRefuses(
      Object target, Map<String, Object> config, String... words) {
    assertRefused(() -> banks.distance("a1", target, config), "'bank-b' refused, by its policy");
    assertRefused(() -> banks.distance("a1", target, config), words);
  }

  @Test
  void eachRuleNamesItselfAndTheValueAskedFor() {
    Object b2 = remote("b2");
    assertPolicyRefuses(b2, Map.of("peerIndex", "secret"), "'indexes'", "'secret'");
    assertPolicyRefuses(b2, Map.of("epsilon", 1.5), "'maxEpsilon' is 1", "1.5");
    assertPolicyRefuses(b2, Map.of("delta", 0.9), "'maxDelta'", "0.9");
    assertThat(banks.distance("a1", b2, Map.of("epsilon", 9, "stop", "full")))
        .as("no noise, so no limit on it")
        .isEqualTo(3.0);
    allow("\"keys\": false");
    assertPolicyRefuses(b2, Map.of(), "'keys' is false", "'b2'");
    assertPolicyRefuses(Map.of("remoteSet", "flagged"), Map.of(), "'sets'", "'flagged'");
    allow("\"protocols\": []");
    assertPolicyRefuses(b2, Map.of(), "'protocols'", "'privhop'");
    allow("\"stops\": [\"bounded\"], \"maxDistance\": 4");
    assertPolicyRefuses(b2, Map.of("maxDistance", 4, "stop", "pruned"), "'stops'", "'pruned'");
    assertPolicyRefuses(b2, Map.of("maxDistance", 5), "'maxDistance' is 4", "5");
    assertPolicyRefuses(b2, Map.of("stop", "bounded"), "'maxDistance' is 4", "no maxDistance");
    assertThat(banks.distance("a1", b2, Map.of("maxDistance", 4))).isEqualTo(3.0);
    allow("\"database\": \"other\"");
    assertRefused(() -> banks.distance("a1", b2), "'bank-b' cannot answer", "database");
  }

  @Test
  void theQuotaCountsPairs() {
    long used = 1_000_000 - queriesLeft();
    allow("\"queriesPerHour\": " + (used + 3));
    List<Object> two = List.of(remote("b1"), remote("b2"));

    assertThat(a.call("distances", "g", List.of("a1"), two)).hasSize(2);
    assertRefused(
        () -> a.call("distances", "g", List.of("a1"), two),
        "'queriesPerHour'",
        "1 are left",
        "asks for 2");
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(3.0);
  }

  private static long queriesLeft() {
    return (Long) a.row("peer.check", "bank-b").get("queriesLeft");
  }

  @Test
  void aLookAtTheCutNeedsLeaveAndCountsAsAQuery() {
    long left = queriesLeft();
    assertThat(a.call("peer.diff", "g")).isEmpty();
    assertThat(queriesLeft()).isEqualTo(left - 1);

    allow("\"diff\": false");
    assertRefused(() -> a.call("peer.diff", "g"), "by its policy", "'diff' is false");

    allow("\"queriesPerHour\": 0");
    assertRefused(() -> a.call("peer.diff", "g"), "'queriesPerHour'");
  }

  @Test
  void aRefusalThatDependsOnTheIndexIsChargedAndNeedsQuota() {
    Map<String, Object> dijkstra = Map.of("protocol", "dijkstra");
    List<String> many = Collections.nCopies(100, "a1");
    banks.add(
        IntStream.range(0, 100)
            .mapToObj(i -> "ax" + i + "-bx" + i)
            .collect(Collectors.joining(" ")));
    long left = queriesLeft();
    assertRefused(
        () -> a.call("distances", "g", many, Collections.nCopies(100, remote("b2")), dijkstra),
        "steps");
    assertThat(queriesLeft()).isEqualTo(left - 10_000);

    allow("\"queriesPerHour\": 0");
    assertRefused(
        () -> a.call("distances", "g", many, Collections.nCopies(100, remote("b2")), dijkstra),
        "'queriesPerHour'");
  }

  @Test
  void aBrokenFileRefusesEveryoneAndSaysWhere() throws IOException {
    b.writePeers("{\n\"bank-a\": {\"adress\": 1}}");

    assertRefused(
        () -> banks.distance("a1", remote("b2")), "'bank-b'", "hung up on our certificate");
    assertThat(b.row("peer.list").get("problem"))
        .asString()
        .contains("Line 2", "'adress'", "'address'");
    assertThat(b.log()).contains("Line 2: Unknown key 'adress'");
    assertThat(a.row("peer.check", "bank-b"))
        .containsEntry("reachable", true)
        .containsEntry("trusted", false);
  }

  @Test
  void weRefuseAPeerWhoseCertificateWeDoNotPin() {
    a.writePeers(
        "{\"bank-b\": {\"address\": \"127.0.0.1:%d\", \"fingerprint\": \"%s\"}}"
            .formatted(b.port(), "0".repeat(64)));

    assertRefused(
        () -> banks.distance("a1", remote("b2")),
        "'bank-b'",
        "not trusted",
        (String) b.row("identity").get("fingerprint"));
  }

  @Test
  void addressesAreTriedInOrder() {
    String entry =
        "{\"bank-b\": {\"address\": [%s], \"fingerprint\": \""
            + b.row("identity").get("fingerprint")
            + "\"}}";

    a.writePeers(entry.formatted("\"127.0.0.1:" + a.port() + "\", \"127.0.0.1:" + b.port() + "\""));
    assertThat(banks.distance("a1", remote("b2"))).isEqualTo(3.0);
    a.writePeers(entry.formatted(""));
    assertRefused(() -> banks.distance("a1", remote("b2")), "no 'address'");
  }

  @Test
  void anIndexServesOnlyThePeerThatItWasBuiltFor() {
    b.call("index.build", "g", banks.config(b, Map.of("peer", "bank-c")));

    assertRefused(() -> banks.distance("a1", remote("b2")), "not built with 'bank-a' as its peer");
  }

  @Test
  void aCheckShowsWhatWeMayAsk() {
    Map<String, Object> check = a.row("peer.check", "Bank-B");

    assertThat(check)
        .containsEntry("trusted", true)
        .containsEntry("organization", "bank-b")
        .containsEntry("version", b.row("version").get("version"));
    assertThat(check.get("policy")).asString().contains("indexes=[g]", "sets=[flagged]");
    assertRefused(() -> a.call("peer.check", "bank-c"), "'bank-c' is not in");
  }

  @Test
  void bothBanksRecordAQueryButNotOurEndpoint() throws Exception {
    ObjectName counters = new ObjectName("org.blindhop:type=Federation,organization=\"bank-b\"");
    long answered =
        (Long)
            ManagementFactory.getPlatformMBeanServer().getAttribute(counters, "IncomingAnswered");
    banks.add("a1-aSECRET");

    banks.distance("aSECRET", remote("b2"), Map.of("epsilon", 0.5));
    assertPolicyRefuses(remote("b2"), Map.of("epsilon", 2), "maxEpsilon");

    Map<String, Object> in =
        b.row("audit", Map.of("action", "distance", "outcome", "answered", "limit", 1));
    Map<String, Object> out =
        a.row("audit", Map.of("action", "distance", "outcome", "answered", "limit", 1));
    assertThat(in)
        .containsEntry("direction", "in")
        .containsEntry("peer", "bank-a")
        .containsEntry("epsilon", 0.5)
        .containsEntry("remoteKeys", List.of("b2"));
    assertThat(in.get("disclosed")).isEqualTo(List.of("sizes", "stopBit", "distance"));
    assertThat(out)
        .containsEntry("direction", "out")
        .containsEntry("queryId", in.get("queryId"))
        .containsEntry("database", "neo4j");
    for (Bank bank : banks.both()) {
      assertThat(bank.row("audit", Map.of("action", "distance", "limit", 1)))
          .containsEntry("outcome", "refused")
          .containsEntry("epsilon", 0.0);
      assertThat(bank.row("audit.verify")).containsEntry("intact", true);
      assertThat(
              Files.readString(bank.home.resolve("data/blindhop/audit/audit-00000001.jsonl"))
                  + bank.log())
          .doesNotContain("SECRET");
    }
    assertThat(
            ManagementFactory.getPlatformMBeanServer().getAttribute(counters, "IncomingAnswered"))
        .isEqualTo(answered + 1);
  }
}
