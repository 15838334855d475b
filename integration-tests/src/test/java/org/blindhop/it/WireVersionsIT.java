package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.blindhop.benchmark.PlainBank;
import org.blindhop.benchmark.SplitGraph;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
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
