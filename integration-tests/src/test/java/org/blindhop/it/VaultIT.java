package org.blindhop.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.benchmark.Relay;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Queries and updates of a vault, and all that may be refused. */
class VaultIT extends WithVaultParties {
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  @Tag("long")
  void updatesAndQueriesMatchJGraphTAfterTheOwnersCopyIsGone(int format, boolean thirdParty) {
    banks.load("a0-a1:1");
    create(thirdParty ? inFormat(format, "proxy", "cloud-c", "padDegreesTo", 2) : inFormat(format));
    String before = c.call("audit", Map.of("limit", 1)).toString();
    a.run("MATCH (n) DETACH DELETE n");
    WeightedPseudograph<String, DefaultWeightedEdge> plain =
        new WeightedPseudograph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(plain, "a0", "a1", 1);
    Random random = new Random(1);
    for (int step = 0; step < 120; step++) {
      String u = "a" + random.nextInt(8);
      String v = "a" + random.nextInt(8);
      if (step % 4 == 0 || !plain.containsVertex(u) || !plain.containsVertex(v)) {
        double weight = random.nextInt(40) / 4.0;
        Graphs.addEdgeWithVertices(plain, u, v, weight);
        assertThat(a.row("vault.addRelationship", "v", u, v, weight))
            .containsEntry("nodeCount", (long) plain.vertexSet().size());
      } else if (step % 4 == 1 && !u.equals(v) && plain.containsEdge(u, v)) {
        plain.removeAllEdges(u, v);
        a.call("vault.removeRelationship", "v", u, v);
      } else {
        double expected = new DijkstraShortestPath<>(plain).getPathWeight(u, v);
        assertThat(route(u, v))
            .containsEntry("distance", Double.isInfinite(expected) ? null : expected);
      }
    }
    assertThat(c.call("audit", Map.of("limit", 1)).toString().equals(before))
        .isNotEqualTo(thirdParty);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void historyAnswersRepeatsAndPartsUntilAnUpdate(int format) {
    banks.load(LINE);
    assertThat(create(inFormat(format)))
        .containsEntry("nodeCount", 4L)
        .containsEntry("relationshipCount", 3L);
    assertThat(route("a1", "a4"))
        .containsEntry("distance", 3.500001)
        .containsEntry("keys", List.of("a1", "a2", "a3", "a4"))
        .containsEntry("fromHistory", false);
    assertThat(route("a1", "a4"))
        .containsEntry("distance", 3.500001)
        .containsEntry("fromHistory", true);
    assertThat(route("a3", "a2"))
        .containsEntry("distance", 2.0)
        .containsEntry("keys", List.of("a3", "a2"))
        .containsEntry("fromHistory", true);
    assertThat(route("a2", "a2"))
        .containsEntry("distance", 0.0)
        .containsEntry("keys", List.of("a2"));
    a.call("vault.addRelationship", "v", "a4", "a1");
    assertThat(route("a1", "a4"))
        .containsEntry("distance", 1.0)
        .containsEntry("fromHistory", false);
    assertThat(b.call("audit", Map.of("limit", 2)))
        .extracting("action", "pairs")
        .containsExactly(tuple("vault.shortestPath", 1L), tuple("vault.update", 0L));
  }

  @Test
  @Tag("long")
  void directionAndLargerKeys() {
    banks.load(LINE);
    create(Map.of("orientation", "reverse", "paillierBits", 3072, "normalizeKeys", true));
    a.call("vault.addRelationship", "v", "a4", 5, "7");
    assertThat(route(5.0, "A 3"))
        .containsEntry("distance", 7.000001)
        .containsEntry("keys", List.of("5", "A4", "A3"));
    assertThat(route("a3", 5)).containsEntry("distance", null).containsEntry("keys", List.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noKeyOrWeightReachesTheHostOrTheProxy(int format) throws IOException {
    String key = "aDE89370400440532013000";
    banks.load(key + "-a2:987654.321");
    Map<String, Object> created = create(inFormat(format, "proxy", "cloud-c"));
    a.call("vault.addRelationship", "v", "a2", key + "x", 987654.321);

    assertThat(route(key, key + "x")).containsEntry("distance", 2 * 987654.321);
    List<byte[]> secrets = new ArrayList<>();
    for (String text : List.of(key, "987654", "1975308")) {
      secrets.addAll(List.of(text.getBytes(UTF_8), text.getBytes(StandardCharsets.UTF_16BE)));
    }
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      secrets.addAll(
          List.of(
              ByteBuffer.allocate(8).order(order).putLong(987654321000L).array(),
              ByteBuffer.allocate(8).order(order).putDouble(987654.321).array()));
    }
    String ownersKeys =
        Files.readString(Path.of((String) created.get("keyFile")))
            .replaceAll("(?s).*\"keys\" : \"", "");
    secrets.add(ownersKeys.substring(0, 64).getBytes(UTF_8));
    for (Bank bank : List.of(b, c)) {
      assertThat(filesOf(bank)).hasSize(1);
      String all =
          bank.log()
              + bank.call("audit").stream()
                  .map(row -> row.get("index") + " " + row.get("reason") + row.get("remoteKeys"))
                  .toList()
              + Files.readString(filesOf(bank).get(0), ISO_8859_1);
      assertThat(secrets).noneMatch(secret -> all.contains(new String(secret, ISO_8859_1)));
      if (format == 1) {
        assertThat(all.contains(ownersKeys.substring(65, 200)))
            .as("a Paillier prime")
            .isEqualTo(bank.equals(c));
      }
    }
  }

  @Test
  void badInputIsNamedAndTheVaultStays() {
    banks.load(LINE);
    create(Map.of());
    assertRefused(() -> create(Map.of()), "already exists");
    assertRefused(() -> a.call("vault.shortestPath", "w", "a1", "a2"), "no vault named 'w'", "'v'");
    assertRefused(() -> route("a1", "nobody"), "'nobody'");
    assertRefused(() -> route("nobody", "a1"), "'nobody'");
    assertRefused(
        () -> a.call("vault.removeRelationship", "v", "a1", "a3"),
        "no relationship from 'a1' to 'a3'");
    assertThat(b.row("audit", Map.of("limit", 1)))
        .as("a request that kept its connection")
        .containsEntry("action", "vault.update")
        .containsEntry("outcome", "answered");
    assertRefused(() -> a.call("vault.addRelationship", "v", "a1", "a4", -1), "at least 0");
    assertRefused(() -> a.call("vault.addRelationship", "v", "a1", "a4", null), "missing");
    assertRefused(
        () -> a.call("vault.addRelationship", "v", "a1", "new", 1e300), "Scale the weights down");
    assertRefused(() -> route("a1", "new"), "'new'");
    allowAtHost("\"vaults\": []");
    assertRefused(() -> route("a1", "a4"), "'bank-b'", "policy", "'vaults'", "'host'");
    allowAtHost(HOST.replace("1000000", "0"));
    assertRefused(() -> route("a1", "a4"), "queriesPerHour");
    a.trust(b, 1, HOST);
    assertRefused(
        () -> a.call("vault.addRelationship", "v", "a1", "a4", 0), "'bank-b'", "cannot be reached");
    assertRefused(() -> a.call("vault.drop", "v"), "cannot be reached", "force");
    pairAllThree();
    assertThat(route("a1", "a4")).containsEntry("distance", 3.500001);
  }

  @Test
  @Tag("long")
  void aRefusedCreationLeavesNothing() {
    banks.load(LINE);
    assertRefused(() -> create(Map.of("proxy", "BANK-B")), "must be two peers");
    assertRefused(() -> create(Map.of("host", "nobody")), "'nobody'", "blindhop-peers.json");
    assertRefused(() -> create(Map.of("paillierBits", 1024)), "2048 or 3072");
    assertRefused(
        () -> create(Map.of("host", "cloud-c", "proxy", "bank-b")), "'bank-b'", "'proxy'");
    b.trust(a, a.port(), HOST);
    assertRefused(() -> create(Map.of("proxy", "cloud-c")), "needs the proxy", "'cloud-c'");
    assertThatThrownBy(() -> create(Map.of("proxy", "cloud-c")))
        .as("the host's list of its peers")
        .hasMessageNotContaining("'bank-a'");
    allowAtHost(HOST + ", \"vaultMegabytes\": 0");
    assertRefused(() -> create(Map.of()), "'vaultMegabytes' is 0");
    assertThat(a.call("vault.list")).isEmpty();
  }

  @Test
  @Tag("long")
  void aFullQuotaRefusesGrowthButNotRemovalAndTheFileStaysSmall() throws IOException {
    banks.load(LINE);
    create(Map.of());
    allowAtHost(HOST + ", \"vaultMegabytes\": 1");
    IntFunction<String> key = i -> i + "x".repeat(1000);
    int added = 0;
    for (Throwable full = null; full == null; ) {
      String next = key.apply(added);
      full = catchThrowable(() -> a.call("vault.addRelationship", "v", "a1", next));
      if (full == null) {
        assertThat(++added).isLessThan(500);
      } else {
        assertThat(full).hasMessageContaining("'vaultMegabytes' is 1");
      }
    }
    assertThat(a.row("vault.removeRelationship", "v", "a1", key.apply(0)))
        .containsEntry("nodeCount", 4L + added)
        .containsEntry("relationshipCount", 2L + added);
    assertThat(Files.size(filesOf(b).get(0))).isLessThan(6 << 20);
  }

  @Test
  @Tag("long")
  void anUpdateIsAppliedOnceWhereverTheLinkBreaks() throws IOException {
    banks.load(LINE);
    create(Map.of());
    try (Relay relay = new Relay(b.port(), Duration.ZERO)) {
      a.trust(b, relay.port(), HOST);
      for (int step = 0; step < 26; step++) {
        relay.heal();
        a.call("vault.addRelationship", "v", "a1", "a4");
        Map<String, Object> id = Map.of("updateId", "removal " + step);
        relay.inject(Relay.Fault.CUT, step);
        Throwable failure =
            catchThrowable(() -> a.call("vault.removeRelationship", "v", "a1", "a4", id));
        relay.heal();
        assertThat(a.row("vault.removeRelationship", "v", "a1", "a4", id))
            .as("after %s", failure)
            .containsEntry("applied", failure != null)
            .containsEntry("relationshipCount", 3L);
      }
      a.call("vault.addRelationship", "v", "a1", "a4");
      assertThat(
              a.row("vault.removeRelationship", "v", "a1", "a4", Map.of("updateId", "removal 0")))
          .containsEntry("applied", false)
          .containsEntry("relationshipCount", 4L);
    }
  }

  @Test
  @Tag("long")
  void longWorkShowsItsProgressAndCanBeCancelled() {
    banks.load(LINE);
    a.run(
        "UNWIND range(1, 4000) AS i CREATE (:N {key: 'u' + i})-[:R {weight: 1}]->(:N {key: 'v' + i})");
    cancelDuring(
        "encrypting",
        "CALL blindhop.vault.create('v', {keyProperty: 'key', host: 'bank-b', paillierBits: 2048})");
    assertThat(a.call("vault.list")).isEmpty();
    banks.load(
        IntStream.range(0, 400)
            .mapToObj(i -> "a" + i + "-a" + (i + 1) + ":1")
            .collect(Collectors.joining(" ")));
    create(inFormat(1, "proxy", "cloud-c"));
    cancelDuring("trying arcs", "CALL blindhop.vault.shortestPath('v', 'a0', 'a400')");
    assertThat(route("a0", "a3")).containsEntry("distance", 3.0);
  }

  private static void cancelDuring(String phase, String cypher) {
    try (Transaction tx = a.database().beginTx()) {
      CompletableFuture<Boolean> seen =
          CompletableFuture.supplyAsync(
              () -> {
                boolean shown =
                    Waits.until(
                        Duration.ofSeconds(60),
                        Cancellation.NEVER,
                        () ->
                            a.call("listProgress").stream()
                                .anyMatch(row -> row.get("phase").equals(phase)));
                tx.terminate();
                return shown;
              });
      assertRefused(() -> tx.execute(cypher).resultAsString(), "terminated");
      assertThat(seen.join()).isTrue();
    }
  }
}
