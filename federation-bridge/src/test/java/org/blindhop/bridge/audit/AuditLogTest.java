package org.blindhop.bridge.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.blindhop.bridge.support.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
  private static final long SMALL_FILES = 2000;

  @TempDir Path directory;

  private static AuditEvent event(String key) {
    return new AuditEvent(
        "id",
        "bank-b",
        "in",
        "distance",
        null,
        null,
        "payments",
        "answered",
        null,
        "privhop",
        "bounded",
        6.0,
        List.of(key),
        List.of(),
        1,
        List.of("distance"),
        0,
        0,
        6,
        100,
        5,
        1,
        null,
        1,
        0,
        Map.of());
  }

  private AuditLog logOf(int entries) throws IOException {
    AuditLog log = new AuditLog(directory, SMALL_FILES);
    for (int i = 0; i < entries; i++) {
      log.append(event("key" + i));
    }
    return log;
  }

  private Path file(int number) {
    return directory.resolve("audit-%08d.jsonl".formatted(number));
  }

  private void editLines(int number, Consumer<List<String>> edit) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file(number)));
    edit.accept(lines);
    Files.write(file(number), lines);
  }

  @Test
  void theChainRunsOnAcrossFilesAndRestarts() throws IOException {
    logOf(10).close();

    try (AuditLog log = logOf(3)) {
      assertThat(file(3)).exists();
      assertThat(log.newestFirst(line -> true, Instant.MIN, 5))
          .extracting(AuditLine::sequence)
          .containsExactly(13L, 12L, 11L, 10L, 9L);
      AuditLog.Verdict verdict = log.verify(Cancellation.NEVER);
      assertThat(verdict.problem()).isEmpty();
      assertThat(verdict.entries()).isEqualTo(13);
    }
  }

  @Test
  void anyTextStaysOneLineAndComesBackTheSame() throws IOException {
    AuditEvent hostile = event("a\n{\"hash\":\"x\"}\r\u2028\ud800 😀");

    try (AuditLog log = logOf(0)) {
      log.append(hostile);
      assertThat(Files.readAllLines(file(1))).hasSize(1);
      assertThat(log.newestFirst(line -> true, Instant.MIN, 9))
          .extracting(AuditLine::event)
          .containsExactly(hostile);
    }
  }

  @Test
  void findsAChangedLine() throws IOException {
    try (AuditLog log = logOf(10)) {
      editLines(2, lines -> lines.set(1, lines.get(1).replace("answered", "refused")));
      assertThat(log.verify(Cancellation.NEVER).problem())
          .get()
          .asString()
          .startsWith("Line 2 of audit-00000002.jsonl was changed");
    }
  }

  @Test
  void findsARemovedLine() throws IOException {
    try (AuditLog log = logOf(10)) {
      editLines(1, lines -> lines.remove(1));
      assertThat(log.verify(Cancellation.NEVER).problem())
          .get()
          .asString()
          .startsWith("Line 2 of audit-00000001.jsonl does not follow");
    }
  }

  @Test
  void findsAMissingEnd() throws IOException {
    try (AuditLog log = logOf(2)) {
      editLines(1, lines -> lines.remove(1));
      assertThat(log.verify(Cancellation.NEVER).problem()).get().asString().startsWith("Entry 2");
    }
  }

  @Test
  void olderFilesMayBeArchived() throws IOException {
    try (AuditLog log = logOf(10)) {
      int archived = Files.readAllLines(file(1)).size();
      Files.delete(file(1));
      assertThat(log.verify(Cancellation.NEVER).problem()).isEmpty();
      assertThat(log.verify(Cancellation.NEVER).firstSequence()).isEqualTo(archived + 1);
    }
  }

  @Test
  void aLineCutShortByACrashDoesNotBreakTheChain() throws IOException {
    logOf(2).close();
    Files.writeString(file(1), "{\"format\":1,\"seq", StandardOpenOption.APPEND);

    try (AuditLog log = logOf(1)) {
      assertThat(log.verify(Cancellation.NEVER).problem()).isEmpty();
      assertThat(log.verify(Cancellation.NEVER).entries()).isEqualTo(3);
    }
  }
}
