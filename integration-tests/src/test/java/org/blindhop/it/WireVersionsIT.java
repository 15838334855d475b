package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.blindhop.benchmark.PlainBank;
import org.blindhop.benchmark.SplitGraph;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real bridge between banks that have upgraded, or not yet. */
class WireVersionsIT {
  private static final SplitGraph GRAPH = SplitGraph.of("a1-b1 b1-b2");
  private static final QueryOptions TWO_HOPS =
      new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 2.0, 1, null, false, false);

  @TempDir Path directory;
  private PlainBank a;
  private PlainBank b;

  private void start(boolean askerUpgraded, boolean answererUpgraded) throws IOException {
    a = bank(Party.ASKER, askerUpgraded);
    b = bank(Party.ANSWERER, answererUpgraded);
    trust("", "");
  }

  private PlainBank bank(Party role, boolean upgraded) throws IOException {
    Path home = directory.resolve(role.name());
    return upgraded
        ? new PlainBank(role, home, GRAPH.index(role), PlainBank.DEFAULT_LIMITS)
        : new PlainBank(role, home, GRAPH.index(role), WireVersion.V2);
  }

  private void trust(String askersRules, String answerersRules) throws IOException {
    a.trust(b.port(), List.of(b.fingerprint()), askersRules);
    b.trust(a.port(), List.of(a.fingerprint()), answerersRules);
  }

  private long ask() {
    return a.ask("a1", List.of("b2"), TWO_HOPS, Cancellation.NEVER).distances().get(0);
  }

  @AfterEach
  void stop() {
    a.close();
    b.close();
  }

  @ParameterizedTest
  @CsvSource({"true,true,3", "true,false,2", "false,true,2"})
  void theHighestCommonVersionIsSpoken(boolean asker, boolean answerer, int version)
      throws IOException {
    start(asker, answerer);

    assertThat(ask()).isEqualTo(2);
    assertThat(
            a.bridge()
                .asker()
                .check("bank-b", Cancellation.NEVER)
                .contact()
                .orElseThrow()
                .wireVersion())
        .isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void theDefaultDeltaHoldsWithAnyAnswerer(boolean upgraded) throws IOException {
    start(true, upgraded);

    a.ask(
        "a1",
        List.of("b2"),
        new QueryOptions(PlainBank.INDEX, "privhop", "converged", null, 1, null, false, false),
        Cancellation.NEVER);

    assertThat(lastRequest().delta()).isEqualTo(1e-6);
  }

  @Test
  void whatVersionTwoWouldPassOverIsRefused() throws IOException {
    start(true, false);

    for (Filter filter : List.of(new Filter(null, null, 5.0, false), Filter.NONE)) {
      QueryOptions options =
          new QueryOptions(
              PlainBank.INDEX,
              "privhop",
              "bounded",
              2.0,
              1,
              null,
              false,
              false,
              60,
              filter,
              !filter.thins());
      assertThatThrownBy(() -> a.ask("a1", List.of("b2"), options, Cancellation.NEVER))
          .hasMessageContainingAll(
              "wire version 2", filter.thins() ? "minAmount" : "hidden keys", "Upgrade");
    }
    assertThat(b.bridge().audit().requests(line -> true, Instant.MIN, 1))
        .as("nothing was sent")
        .isEmpty();
  }

  @Test
  void versionTwoShowsTheCutToIntersectAndSoNeedsLeave() throws IOException {
    start(false, true);
    trust("", "\"diff\": false,");
    QueryOptions intersect =
        new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 2.0, 1, null, true, false);

    assertThatThrownBy(() -> a.ask("a1", List.of("b2"), intersect, Cancellation.NEVER))
        .hasMessageContainingAll("'diff' is false", "'intersect'");
  }

  private AuditEvent lastRequest() throws IOException {
    return b.bridge().audit().requests(line -> true, Instant.MIN, 1).get(0).event();
  }

  @Test
  void aFailedCheckClosesTheConnectionAndIsAudited() throws IOException {
    start(true, true);
    try (Transport transport = new Transport(a.bridge().identity())) {
      Wire wire =
          new Wire(
              transport.connect(
                  new Address("127.0.0.1", b.port()), any -> true, Cancellation.NEVER),
              "bank-b",
              Duration.ofSeconds(30));
      wire.tell(new Message.Hello(WireVersion.numbers(), "bank-a", "test"));
      wire.expect(Message.Hello.class);
      IndexFacts facts = IndexFacts.of(GRAPH.index(Party.ASKER).asked());
      wire.tell(
          new Message.Ask(
              UUID.randomUUID(),
              TWO_HOPS,
              List.of(EndName.ASKERS),
              List.of(new EndName(EndName.Kind.KEY, "b2")),
              facts,
              UUID.randomUUID(),
              false));
      wire.expect(Message.Accept.class);
      // The peer's own points and trees, sent back, are sound until the trees' proof is altered.
      wire.send(wire.receive());
      wire.send(wire.receive());
      byte[] trees = wire.receive();
      trees[trees.length - 1] ^= 1;
      wire.send(trees);

      assertThatThrownBy(wire::receive).hasMessageContaining("closed the connection");
    }
    assertThat(lastRequest().outcome()).isEqualTo("failed");
    assertThat(lastRequest().reason()).contains("consistency check");
  }

  @Test
  void minWireVersionKeepsUsFromCallingAnOlderPeer() throws IOException {
    start(true, false);
    assertThat(ask()).isEqualTo(2);

    trust("\"minWireVersion\": 3,", "");

    assertThatThrownBy(this::ask)
        .hasMessageContainingAll("'bank-b'", "[2]", "'minWireVersion' 3", "upgrade");
  }

  @Test
  void minWireVersionEndsAnOlderPeersOpenConnection() throws IOException {
    start(false, true);
    assertThat(ask()).isEqualTo(2);

    trust("", "\"minWireVersion\": 3,");

    assertThatThrownBy(this::ask)
        .hasMessageContainingAll("wire versions [3]", "Upgrade the older one");
    assertThat(
            Waits.until(Duration.ofSeconds(30), Cancellation.NEVER, () -> !b.warnings().isEmpty()))
        .isTrue();
    assertThat(b.warnings()).singleElement().asString().contains("'bank-a'", "'minWireVersion' 3");
  }
}
