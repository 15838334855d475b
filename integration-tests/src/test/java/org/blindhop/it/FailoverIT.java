package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.blindhop.benchmark.Relay;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.examples.Installation;
import org.blindhop.examples.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Bank A lists two members of bank B, and the first dies while A holds an idle connection to it.
 */
@Tag("long")
class FailoverIT {
  private static final String GRAPH_OF_A =
      "CREATE (:N {key: 'a1', bank: 'bank-a'})-[:R]->(:N {key: 'b1', bank: 'bank-b'})";
  private static final String GRAPH_OF_B =
      GRAPH_OF_A + "-[:R]->(:N {key: 'b2'})-[:R]->(:N {key: 'b3'})-[:R]->(:N {key: 'b4'})";
  private static final String SHORTCUT =
      "MATCH (u {key: 'b1'}), (v {key: 'b3'}) CREATE (u)-[:R]->(v)";
  private static final String ASK =
      "CALL blindhop.distance('g', 'a1', {remote: 'b4'}, {maxDistance: 6}) YIELD distance";
  private static final String IDENTITY = "CALL blindhop.identity()";

  private static String build(String peer) {
    return "CALL blindhop.index.build('g', {keyProperty: 'key', ownerProperty: 'bank', peer: '%s'})"
        .formatted(peer);
  }

  private static String peersFile(String peer, List<Map<String, Object>> members) {
    return "{\"%s\": {\"address\": [%s], \"fingerprint\": [%s], \"indexes\": [\"g\"]}}"
        .formatted(peer, quoted(members, "address"), quoted(members, "fingerprint"));
  }

  private static String quoted(List<Map<String, Object>> rows, String column) {
    return rows.stream()
        .map(row -> "\"" + row.get(column) + "\"")
        .collect(Collectors.joining(", "));
  }

  private static List<Map<String, Object>> distance(double hops) {
    return List.of(Map.of("distance", hops));
  }

  @Test
  void afterAMembersProcessIsKilledTheNextAnswers() throws Exception {
    Installation neo4j = Installation.bundled(false);
    try (Server a = new Server("bank-a", 10, neo4j);
        Server first = new Server("bank-b", 11, neo4j);
        Server second = new Server("bank-b", 12, neo4j)) {
      for (Server server : List.of(a, first, second)) {
        server.start();
      }
      a.awaitStarted();
      a.run(GRAPH_OF_A);
      a.run(build("bank-b"));
      List<Map<String, Object>> members = new ArrayList<>();
      for (Server member : List.of(first, second)) {
        member.awaitStarted();
        member.run(GRAPH_OF_B);
        member.run(build("bank-a"));
        member.trust(a, List.of("g"));
        members.addAll(member.run(IDENTITY));
      }
      Files.writeString(a.home().resolve("conf/" + PeersFile.NAME), peersFile("bank-b", members));
      second.run(SHORTCUT);
      assertThat(a.run(ASK)).isEqualTo(distance(4));

      first.kill();
      assertThat(a.run(ASK)).isEqualTo(distance(3));

      second.kill();
      assertThatThrownBy(() -> a.run(ASK))
          .hasMessageContainingAll(
              (String) members.get(0).get("address"), (String) members.get(1).get("address"));
    }
  }

  /**
   * The idle connection looks open until it is used. It is then reset, as by a machine that has
   * restarted, or stays silent, as when the machine is off.
   */
  @ParameterizedTest
  @EnumSource
  void afterTheLeaderDiesUnnoticedTheFollowerAnswersOverWhatWasReplicated(
      Relay.Fault fault, @TempDir Path directory) throws IOException {
    try (Bank a = impatientAsker(directory);
        Cluster b =
            new Cluster(
                new Bank("bank-b", directory.resolve("first")),
                new Bank("bank-b", directory.resolve("second")));
        Relay toLeader = new Relay(b.leader.port(), Duration.ZERO)) {
      a.run(GRAPH_OF_A);
      a.run(build("bank-b"));
      b.write(GRAPH_OF_B);
      for (Bank member : b.members()) {
        member.run(build("bank-a"));
        member.writePeers(peersFile("bank-a", a.run(IDENTITY)));
      }
      Map<String, Object> leader = new HashMap<>(b.leader.row("identity"));
      leader.put("address", "127.0.0.1:" + toLeader.port());
      a.writePeers(peersFile("bank-b", List.of(leader, b.follower.row("identity"))));
      assertThat(a.run(ASK)).isEqualTo(distance(4));
      b.write(SHORTCUT);

      try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        toLeader.forwardTo(deaf.getLocalPort());
        toLeader.inject(fault, 0);
        assertThat(a.run(ASK)).isEqualTo(distance(3));
      }

      assertThat(b.follower.row("index.list")).containsEntry("follows", "TRANSACTION_LOG");
      for (Bank member : b.members()) {
        assertThat(member.call("audit", Map.of("action", "distance"))).hasSize(1);
      }
    }
  }

  /** It makes no pools, so that only a query uses its connection. */
  private static Bank impatientAsker(Path directory) {
    Bank asker = new Bank("bank-a", directory.resolve("a"));
    asker.settings.put("server.blindhop.peer_timeout", "10s");
    asker.settings.put("server.blindhop.catch_up_timeout", "3s");
    asker.settings.put("server.blindhop.pool_memory", "0");
    return asker.start();
  }
}
