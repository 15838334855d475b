package org.blindhop.bridge.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PrivateFiles;
import org.jspecify.annotations.Nullable;

/**
 * The log's files. A line is on disk before {@link #append} returns. Files are numbered, a full one
 * is followed by the next, and none is ever changed or deleted here.
 */
public final class AuditLog implements AutoCloseable {
  public static final long DEFAULT_FILE_BYTES = 16 << 20;

  private static final Pattern FILE_NAME = Pattern.compile("audit-(\\d{8})\\.jsonl");

  /**
   * The result of following the chain.
   *
   * @param firstSequence more than 1 if older files have been moved away
   * @param lastHash keep a copy elsewhere: whoever can write the files can also rewrite the chain
   */
  public record Verdict(
      long entries, long firstSequence, String lastHash, Optional<String> problem) {}

  private final Path directory;
  private final long fileBytes;
  private @Nullable FileChannel file;
  private int fileNumber;
  private long sequence;
  private final long lastBeforeStart;
  private String lastHash = AuditLine.NO_PREVIOUS;

  public AuditLog(Path directory, long fileBytes) throws IOException {
    this.directory = directory;
    this.fileBytes = fileBytes;
    List<Path> files = files();
    fileNumber = files.isEmpty() ? 1 : numberOf(files.get(files.size() - 1));
    if (!files.isEmpty() && !text(path()).endsWith("\n")) {
      // A crash cut the last line short. It was never acknowledged, and nothing may follow it.
      fileNumber++;
    }
    for (AuditLine last : newestFirst(line -> true, Instant.MIN, 1)) {
      sequence = last.sequence();
      lastHash = last.hash();
    }
    lastBeforeStart = sequence;
  }

  public synchronized void append(AuditEvent event) throws IOException {
    write(event);
    sync();
  }

  /**
   * Returns the line's sequence number. It outlives the process at once, and the machine after
   * {@link #sync}.
   */
  synchronized long write(AuditEvent event) throws IOException {
    String text = AuditLine.write(sequence + 1, Instant.now(), event, lastHash);
    ByteBuffer bytes = ByteBuffer.wrap((text + "\n").getBytes(UTF_8));
    try {
      FileChannel channel = fileWithRoom();
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
      sequence++;
      lastHash = AuditLine.statedHash(text);
      return sequence;
    } catch (IOException e) {
      // Other requests may have lines in this file that they have yet to sync.
      sync();
      throw leavingFile(e);
    }
  }

  synchronized void sync() throws IOException {
    try {
      if (file != null) {
        file.force(false);
      }
    } catch (IOException e) {
      throw leavingFile(e);
    }
  }

  /** Nothing may follow a line that is perhaps not whole. */
  private IOException leavingFile(IOException failure) throws IOException {
    if (file != null) {
      startNextFile();
    }
    return failure;
  }

  private FileChannel fileWithRoom() throws IOException {
    // Lines written to a file that was moved or deleted would be lost.
    while (Files.exists(path()) ? Files.size(path()) >= fileBytes : file != null) {
      sync();
      startNextFile();
    }
    if (file == null) {
      file = PrivateFiles.openToAppend(path());
    }
    return file;
  }

  private void startNextFile() throws IOException {
    fileNumber++;
    close();
  }

  /**
   * Like {@link #newestFirst}, but with one line for each request: a run's start shows only if no
   * line ends it, and as a failure if the server has stopped since.
   */
  public List<AuditLine> requests(Predicate<AuditLine> filter, Instant since, long limit)
      throws IOException {
    Set<Long> ended = new HashSet<>();
    return read(
        line -> {
          ended.add(line.event().startSequence());
          return Optional.of(line)
              .filter(unused -> !ended.remove(line.sequence()))
              .map(this::failedIfCutShort)
              .filter(filter);
        },
        since,
        limit);
  }

  private AuditLine failedIfCutShort(AuditLine line) {
    return !line.event().outcome().equals(AuditEvent.STARTED) || line.sequence() > lastBeforeStart
        ? line
        : new AuditLine(
            line.sequence(),
            line.time(),
            line.event()
                .endingAs(
                    AuditEvent.FAILED, "The server stopped before the run's end was recorded.", 1),
            line.previous(),
            line.hash());
  }

  /** Up to {@code limit} matching lines from {@code since} on. Damaged lines are passed over. */
  public List<AuditLine> newestFirst(Predicate<AuditLine> filter, Instant since, long limit)
      throws IOException {
    return read(line -> Optional.of(line).filter(filter), since, limit);
  }

  private List<AuditLine> read(
      Function<AuditLine, Optional<AuditLine>> view, Instant since, long limit) throws IOException {
    List<AuditLine> found = new ArrayList<>();
    List<Path> files = files();
    for (int f = files.size() - 1; f >= 0; f--) {
      List<String> lines = wholeLines(files.get(f));
      for (int i = lines.size() - 1; i >= 0; i--) {
        Optional<AuditLine> line = AuditLine.read(lines.get(i));
        if (found.size() >= limit || line.filter(read -> read.time().isBefore(since)).isPresent()) {
          return found;
        }
        line.flatMap(view).ifPresent(found::add);
      }
    }
    return found;
  }

  public Verdict verify(Cancellation cancellation) throws IOException {
    long written;
    String writtenHash;
    synchronized (this) {
      written = sequence;
      writtenHash = lastHash;
    }
    long entries = 0;
    long first = 0;
    String hash = AuditLine.NO_PREVIOUS;
    boolean sawWritten = written == 0;
    for (Path path : files()) {
      cancellation.check();
      List<String> lines = wholeLines(path);
      for (int i = 0; i < lines.size(); i++) {
        String where = "Line " + (i + 1) + " of " + path.getFileName();
        AuditLine line = AuditLine.read(lines.get(i)).orElse(null);
        if (line == null) {
          return new Verdict(
              entries,
              first,
              hash,
              Optional.of(where + " was changed: it does not match its hash."));
        }
        if (entries == 0) {
          first = line.sequence();
        } else if (!line.previous().equals(hash) || line.sequence() != first + entries) {
          return new Verdict(
              entries,
              first,
              hash,
              Optional.of(
                  where
                      + " does not follow the one before it: lines were removed, added or changed."));
        }
        entries++;
        hash = line.hash();
        sawWritten |= hash.equals(writtenHash);
      }
    }
    return new Verdict(
        entries,
        first,
        hash,
        sawWritten
            ? Optional.empty()
            : Optional.of("Entry " + written + ", the last one written, is missing or changed."));
  }

  private static List<String> wholeLines(Path path) throws IOException {
    String text = text(path);
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  /** Unlike {@link Files#readString}, this does not fail on damaged bytes. */
  private static String text(Path path) throws IOException {
    return new String(Files.readAllBytes(path), UTF_8);
  }

  private List<Path> files() throws IOException {
    return PrivateFiles.list(directory, FILE_NAME);
  }

  private Path path() {
    return directory.resolve(String.format(Locale.ROOT, "audit-%08d.jsonl", fileNumber));
  }

  private static int numberOf(Path path) {
    return Integer.parseInt(
        FILE_NAME.matcher(String.valueOf(path.getFileName())).replaceFirst("$1"));
  }

  @Override
  public synchronized void close() throws IOException {
    FileChannel open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
