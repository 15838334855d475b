package org.blindhop.bridge.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersParser;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.protocols.Sha256;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTrailTest {
  private static final Peer PEER =
      PeersParser.parse(
              "{\"bank-a\": {\"fingerprint\": \"%s\"}}".formatted("0".repeat(64)).getBytes(UTF_8))
          .named("bank-a");
  private static final QueryOptions OPTIONS =
      new QueryOptions("g", "privhop", "converged", null, 1, null, false, false);

  private static final List<EndName> KEYS =
      IntStream.range(0, 20)
          .mapToObj(i -> new EndName(EndName.Kind.KEY, "%0100d".formatted(i)))
          .toList();

  @TempDir Path directory;
  private AuditLog log;
  private AuditTrail trail;

  @BeforeEach
  void start() throws IOException {
    log = new AuditLog(directory, AuditLog.DEFAULT_FILE_BYTES);
    trail =
        new AuditTrail(
            log,
            new OperatorLog() {
              @Override
              public void info(String message) {}

              @Override
              public void warn(String message) {
                throw new AssertionError(message);
              }
            });
  }

  @AfterEach
  void stop() throws IOException {
    assertThat(log.verify(Cancellation.NEVER).problem()).isEmpty();
    log.close();
  }

  private AuditEntry request(UUID id) {
    AuditEntry entry = trail.incoming(id, PEER, "distance", "g");
    entry.asks(OPTIONS, KEYS);
    return entry;
  }

  private List<AuditEvent> rows() throws IOException {
    return log.requests(line -> true, Instant.MIN, Long.MAX_VALUE).stream()
        .map(AuditLine::event)
        .toList();
  }

  @Test
  void aRunHasOneRowFromItsStartOn() throws IOException {
    AuditEntry entry = request(UUID.randomUUID());

    entry.starts(20, false);
    assertThat(rows()).extracting(AuditEvent::outcome).containsExactly("started");

    entry.answered();
    assertThat(rows()).extracting(AuditEvent::outcome).containsExactly("answered");
    assertThat(rows().get(0).remoteKeys()).isEqualTo(KEYS.stream().map(EndName::name).toList());
  }

  @Test
  void neitherACrashNorAnotherRunWithItsIdHidesARun() throws IOException {
    UUID id = UUID.randomUUID();
    request(id).starts(20, false);
    log.close();
    start();
    AuditEntry again = request(id);
    again.starts(20, false);
    again.answered();

    assertThat(rows()).extracting(AuditEvent::outcome).containsExactly("answered", "failed");
    assertThat(rows().get(1).pairs()).isEqualTo(20);
    assertThat(rows().get(1).epsilon()).isEqualTo(1);
    assertThat(rows().get(1).reason()).contains("server stopped");
  }

  @Test
  void aRefusalKeepsASampleAndADigestOfItsKeys() throws IOException {
    request(UUID.randomUUID()).unanswered(true, "no");

    AuditEvent row = rows().get(0);
    String listed = KEYS.stream().map(end -> end.name() + "\n").collect(Collectors.joining());
    assertThat(row.remoteKeys()).hasSize(8).allMatch(key -> key.length() == 64);
    assertThat(row.remoteKeyCount()).isEqualTo(20);
    assertThat(row.remoteKeysDigest())
        .isEqualTo(HexFormat.of().formatHex(Sha256.plain().digest(listed.getBytes(UTF_8))));
  }

  @Test
  void aFloodBecomesACountedEntryAndHidesNoRun() throws IOException {
    for (int i = 0; i < 1000; i++) {
      request(UUID.randomUUID()).unanswered(true, "no");
    }
    AuditEntry run = request(UUID.randomUUID());
    run.starts(20, false);
    run.unanswered(false, "cut off");
    trail.writeFolded(Instant.now());
    assertThat(rows()).hasSize(Floods.LINES_PER_HOUR + 1);

    trail.writeFolded(Instant.now().plusSeconds(61));

    assertThat(rows()).hasSize(Floods.LINES_PER_HOUR + 2);
    assertThat(rows().stream().mapToLong(AuditEvent::requests).sum()).isEqualTo(1001);
    assertThat(trail.requests(AuditEvent.IN, AuditEvent.REFUSED)).isEqualTo(1000);
  }
}
