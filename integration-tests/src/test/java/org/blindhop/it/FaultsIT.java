package org.blindhop.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.blindhop.benchmark.PlainBank;
import org.blindhop.benchmark.Relay;
import org.blindhop.benchmark.SplitGraph;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.run.FederationMXBean;
import org.blindhop.bridge.run.Limits;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Waits;
import org.blindhop.bridge.transport.Connection;
import org.blindhop.bridge.transport.Frame;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.MessageCodec;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real bridge through a relay that breaks the link. */
class FaultsIT {
  private static final SplitGraph GRAPH = SplitGraph.of("a1-b1 b1-b2");
  private static final QueryOptions TWO_HOPS =
      new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 2.0, 1, null, false, false);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Unlike the shorter query, this one has masks and many rounds. */
  private static final QueryOptions SIX_HOPS =
      new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 6.0, 1, null, false, false);

  @TempDir Path directory;
  private PlainBank a;
  private PlainBank b;
  private Relay relay;

  private void start(Limits limits) throws IOException {
    a = new PlainBank(Party.ASKER, directory.resolve("a"), GRAPH.index(Party.ASKER), limits);
    b = new PlainBank(Party.ANSWERER, directory.resolve("b"), GRAPH.index(Party.ANSWERER), limits);
    relay = new Relay(b.port(), Duration.ZERO);
    a.trust(relay.port(), List.of(b.fingerprint()), "");
    b.trust(a.port(), List.of(a.fingerprint()), "");
  }

  private static Limits limits(int runs, int queue, Duration timeout, long poolBytes) {
    return new Limits(runs, queue, timeout, Duration.ZERO, poolBytes);
  }

  private void restartAnswerer(Identity identity) throws IOException {
    b.close();
    b =
        new PlainBank(
            Party.ANSWERER,
            directory.resolve("b"),
            GRAPH.index(Party.ANSWERER),
            PlainBank.DEFAULT_LIMITS,
            identity);
    relay.forwardTo(b.port());
  }

  private long ask() {
    return ask(SIX_HOPS);
  }

  private long ask(QueryOptions options) {
    return a.ask("a1", List.of("b2"), options, Cancellation.NEVER).distances().get(0);
  }

  private static void eventually(String what, BooleanSupplier condition) {
    assertThat(Waits.until(PATIENCE, Cancellation.NEVER, condition)).as(what).isTrue();
  }

  private void awaitNothingLeft() {
    for (PlainBank bank : List.of(a, b)) {
      FederationMXBean counters = bank.bridge().counters();
      eventually(
          "no connection, run or pool",
          () ->
              counters.getOpenConnections() + counters.getActiveRuns() + counters.getPoolBytes()
                  == 0);
    }
  }

  @AfterEach
  void leavesNothingBehind() throws IOException {
    relay.close();
    awaitNothingLeft();
    assertThat(b.bridge().audit().verify(Cancellation.NEVER).problem()).isEmpty();
    assertThat(b.warnings()).noneMatch(warning -> warning.contains("failed"));
    a.close();
    b.close();
  }

  @Test
  @Tag("long")
  void theLinkIsCutAtEachStepOfAFirstRun() throws IOException {
    start(limits(4, 4, PATIENCE, 0));
    int failures = 0;

    for (int step = 0; ; step++) {
      long before = relay.steps();
      relay.inject(Relay.Fault.CUT, step);
      Throwable failure = catchThrowable(() -> assertThat(ask(TWO_HOPS)).isEqualTo(2));
      if (failure == null && relay.steps() - before <= step) {
        break;
      }
      if (failure != null) {
        assertThat(failure)
            .as("step %d", step)
            .isInstanceOf(PeerException.class)
            .hasMessageContaining("'bank-b'");
        failures++;
      }
      relay.cutAll();
      awaitNothingLeft();
    }

    relay.heal();
    assertThat(failures).isGreaterThan(30);
    assertThat(ask()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 9, 20})
  @Tag("long")
  void aStalledLinkEndsInAnErrorAndTheNextQueryWorks(int step) throws IOException {
    start(limits(4, 4, Duration.ofSeconds(3), 0));
    assertThat(ask()).isEqualTo(2);

    relay.inject(Relay.Fault.STALL, step);

    assertThatThrownBy(this::ask)
        .isInstanceOf(PeerException.class)
        .hasMessageContaining("'bank-b'");
    assertThat(ask()).isEqualTo(2);
  }

  @Test
  void aCancelledRunThrowsAwayItsConnectionAndWhatItDrew() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    assertThat(ask()).isEqualTo(2);
    long end = relay.steps() + 10;
    Cancellation terminated =
        () -> {
          if (relay.steps() > end) {
            throw new CancellationException("terminated");
          }
        };

    assertThatThrownBy(() -> a.ask("a1", List.of("b2"), SIX_HOPS, terminated))
        .hasMessage("terminated");

    awaitNothingLeft();
    assertThat(a.bridge().counters().getOutgoingFailed()).isEqualTo(1);
    assertThat(ask()).isEqualTo(2);
  }

  @Test
  void aFullQueueRefusesAtOnce() throws IOException {
    start(limits(1, 1, PATIENCE, 0));
    assertThat(ask()).isEqualTo(2);
    relay.inject(Relay.Fault.STALL, 5);
    Executor thread = task -> new Thread(task).start();
    AtomicBoolean giveUp = new AtomicBoolean();
    Cancellation whenTold =
        () -> {
          if (giveUp.get()) {
            throw new IllegalStateException("gave up");
          }
        };
    CompletableFuture<Answer> running =
        CompletableFuture.supplyAsync(() -> a.ask("a1", List.of("b2"), SIX_HOPS, whenTold), thread);
    eventually("one run", () -> b.bridge().counters().getActiveRuns() == 1);
    CompletableFuture<Long> waiting = CompletableFuture.supplyAsync(this::ask, thread);
    eventually("one waiting", () -> a.bridge().counters().getQueuedRuns() == 1);

    assertThatThrownBy(this::ask).hasMessageContainingAll("Too many queries", "max_queued_runs");

    relay.heal();
    giveUp.set(true);
    assertThatThrownBy(running::join).hasMessageContaining("gave up");
    assertThat(waiting.join()).isEqualTo(2);
  }

  @Test
  void idleTimeRefillsThePoolsForTheNextQuery() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    Supplier<Long> bytes = () -> a.ask("a1", List.of("b2"), SIX_HOPS, Cancellation.NEVER).bytes();
    long first = bytes.get();

    // Without refills, the masks of the first portions would run out within these queries.
    for (int query = 0; query < 6; query++) {
      long steps;
      do {
        steps = relay.steps();
        Waits.until(Duration.ofMillis(700), Cancellation.NEVER, () -> false);
      } while (steps != relay.steps());
      assertThat(bytes.get()).isLessThan(first / 50);
    }
    assertThat(b.bridge().counters().getPoolBytes()).isPositive();
  }

  @Test
  void masksAreMadeBeforeAnyoneAsks() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    // Its preparation in return goes nowhere, so that the relay carries all that is open.
    b.trust(1, List.of(a.fingerprint()), "");

    a.prepare();

    eventually(
        "a pool at both ends",
        () -> a.bridge().counters().getPoolBytes() > 0 && b.bridge().counters().getPoolBytes() > 0);
    assertThat(b.bridge().counters().getIncomingAnswered()).isZero();
    assertThat(ask()).isEqualTo(2);
  }

  @Test
  void withoutPoolMemoryNothingIsMadeAheadAndAGraphsMasksAreNotKept() throws IOException {
    start(limits(4, 4, PATIENCE, 0));
    assertThat(ask()).isEqualTo(2);
    long steps = relay.steps();

    assertThat(Waits.until(Duration.ofSeconds(1), Cancellation.NEVER, () -> relay.steps() > steps))
        .isFalse();
    assertThat(a.ask("a1", List.of("b2"), SIX_HOPS, Cancellation.NEVER).bytes())
        .as("the masks' corrections alone")
        .isGreaterThan(30_000);
  }

  @Test
  void aPeerMayRotateItsCertificateButNotLetItExpire() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    Identity next = Identity.selfSigned(Instant.now().plus(Duration.ofDays(5)));
    Identity expired = Identity.selfSigned(Instant.now().minusSeconds(60));
    a.trust(relay.port(), List.of(b.fingerprint(), next.fingerprint(), expired.fingerprint()), "");
    assertThat(ask()).isEqualTo(2);

    restartAnswerer(next);
    assertThat(ask()).isEqualTo(2);
    assertThat(a.bridge().asker().check("bank-b", Cancellation.NEVER).problem())
        .get()
        .asString()
        .contains("expires at");

    restartAnswerer(expired);
    assertThatThrownBy(this::ask).hasMessageContainingAll("not trusted", "valid only");
  }

  @Test
  void noAnswerLeavesUnlessItIsRecorded() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    Path blocked =
        Files.writeString(directory.resolve("b/audit"), "a file where the directory belongs");

    assertThatThrownBy(this::ask)
        .isInstanceOf(PeerException.class)
        .hasMessageContaining("'bank-b'");
    assertThat(b.warnings()).anyMatch(warning -> warning.contains("audit log cannot be written"));

    Files.delete(blocked);
    assertThat(ask()).isEqualTo(2);
  }

  @Test
  void strangersGetNothing() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    Identity stranger = Identity.selfSigned(Instant.now().plusSeconds(600));
    byte[] hello =
        new Frame(
                Frame.Kind.CONTROL,
                MessageCodec.encode(new Message.Hello(List.of(1), "bank-a", "test")))
            .toBytes();

    try (Socket plain = new Socket(InetAddress.getLoopbackAddress(), b.port())) {
      plain.getOutputStream().write(hello);
      assertThat(new String(plain.getInputStream().readAllBytes(), UTF_8)).doesNotContain("bank");
    }
    try (Transport transport = new Transport(stranger);
        Connection connection =
            transport.connect(
                new Address("127.0.0.1", b.port()), any -> true, Cancellation.NEVER)) {
      connection.send(
          new Frame(Frame.Kind.CONTROL, Arrays.copyOfRange(hello, 5, hello.length)),
          PATIENCE,
          Cancellation.NEVER);
      assertThat(connection.receive(PATIENCE, Cancellation.NEVER)).isEmpty();
    }

    eventually("counted", () -> b.bridge().counters().getRejectedCallers() == 1);
    assertThat(b.warnings()).singleElement().asString().contains(stranger.fingerprint().toString());
    assertThat(ask()).isEqualTo(2);
  }

  @Test
  void aTrustedPeerThatBreaksTheProtocolIsHungUpOn() throws IOException {
    start(PlainBank.DEFAULT_LIMITS);
    Message.Hello hello = new Message.Hello(WireVersion.numbers(), "bank-a", "test");
    List<Consumer<Wire>> offences =
        List.of(
            wire -> wire.send(new byte[8]),
            wire -> wire.send(new byte[Channel.MAX_MESSAGE_BYTES + 1]),
            wire -> wire.tell(hello),
            wire ->
                wire.connection()
                    .send(
                        new Frame(Frame.Kind.CONTROL, "{]".getBytes(UTF_8)),
                        PATIENCE,
                        Cancellation.NEVER));

    try (Transport transport = new Transport(a.bridge().identity())) {
      Callable<Wire> dial =
          () ->
              new Wire(
                  transport.connect(
                      new Address("127.0.0.1", b.port()), any -> true, Cancellation.NEVER),
                  "bank-b",
                  PATIENCE);
      for (Consumer<Wire> offence : offences) {
        assertHangsUp(dial, hello, offence);
      }
      assertHangsUp(dial, new Message.Hello(List.of(99), "bank-a", "future"), wire -> {});
    }
    assertThat(ask()).isEqualTo(2);
  }

  private static void assertHangsUp(
      Callable<Wire> dial, Message.Hello hello, Consumer<Wire> offence) {
    assertThatThrownBy(
            () -> {
              Wire wire = dial.call();
              wire.tell(hello);
              assertThat(wire.expect(Message.Hello.class).wireVersions()).containsExactly(2, 3);
              offence.accept(wire);
              wire.receive();
            })
        .hasMessageContaining("closed the connection");
  }
}
