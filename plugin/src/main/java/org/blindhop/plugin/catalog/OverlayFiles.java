package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphSnapshot;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * The files of one database's overlays. Each has one, named by a hash of its user and name, with
 * three sections: its summary, its projection and its graph.
 */
final class OverlayFiles {
  private static final int VERSION = 1;
  private static final long MAGIC = 0x424c4e44484f504fL; // "BLNDHOPO"
  private static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{32}\\.overlay");
  private static final Pattern UNFINISHED = Pattern.compile("[0-9a-f]{32}\\.overlay\\.tmp");

  private final Path directory;

  OverlayFiles(Path directory) {
    this.directory = directory;
  }

  /** A file that cannot be used is logged, and left as it is. */
  List<OverlaySummary> summaries(OperatorLog log) throws IOException {
    // What a crash left of an attach is nobody's overlay, but it holds a user's keys.
    for (Path draft : PrivateFiles.list(directory, UNFINISHED)) {
      Files.deleteIfExists(draft);
    }
    List<OverlaySummary> found = new ArrayList<>();
    for (Path file : PrivateFiles.list(directory, FILE_NAME)) {
      try (InputStream in = Files.newInputStream(file)) {
        OverlaySummary summary = readSummary(new SectionReader(in, Files.size(file)));
        if (!file.equals(fileOf(summary))) {
          throw new DamagedFileException("it has been renamed");
        }
        found.add(summary);
      } catch (IOException e) {
        log.warn(
            "The overlay file %s is not used, because %s. Restore it, or let its user attach the overlay again."
                .formatted(file, causeOf(e)));
      }
    }
    return found;
  }

  void save(OverlaySummary summary, BankGraph data) {
    try {
      PrivateFiles.writeAtomically(
          fileOf(summary),
          stream -> {
            SectionWriter out = new SectionWriter(stream);
            writeSummary(out, summary);
            IndexFile.writeDefinition(out, new Definition(summary.name(), data.projection(), 1, 0));
            GraphSnapshot.write(out, data);
          });
    } catch (IOException e) {
      throw new IllegalStateException(
          "The overlay cannot be saved in the server's data directory: "
              + Text.sentence(e.toString()));
    }
  }

  BankGraph load(OverlaySummary summary) {
    Path file = fileOf(summary);
    try (InputStream stream = Files.newInputStream(file)) {
      SectionReader in = new SectionReader(stream, Files.size(file));
      if (!readSummary(in).equals(summary)) {
        throw new DamagedFileException("it has been replaced");
      }
      return GraphSnapshot.read(in, IndexFile.readDefinition(in).projection());
    } catch (IOException e) {
      throw new IllegalStateException(
          "The file of the overlay %s is not used, because %s. Attach the overlay again, or ask the operator to restore %s."
              .formatted(Text.quote(summary.name()), causeOf(e), file.getFileName()));
    }
  }

  void delete(OverlaySummary summary) {
    try {
      Files.deleteIfExists(fileOf(summary));
    } catch (IOException e) {
      throw new IllegalStateException(
          "The overlay's file cannot be deleted: " + Text.sentence(e.toString()));
    }
  }

  private static void writeSummary(SectionWriter out, OverlaySummary summary) throws IOException {
    out.writeLong(MAGIC);
    out.writeInt(VERSION);
    out.writeText(summary.user());
    out.writeText(summary.name());
    out.writeText(summary.publicGraph());
    out.writeInt(summary.nodeCount());
    out.writeInt(summary.relationshipCount());
    out.writeInt(summary.portalCount());
    out.writeLong(summary.roundedWeights());
    out.endSection();
  }

  private static OverlaySummary readSummary(SectionReader in) throws IOException {
    if (in.readLong() != MAGIC) {
      throw new DamagedFileException("it is not an overlay file");
    }
    int version = in.readInt();
    if (version != VERSION) {
      throw new DamagedFileException(
          "it has format " + version + ", and this release reads format " + VERSION);
    }
    OverlaySummary summary =
        new OverlaySummary(
            in.readText(),
            in.readText(),
            in.readText(),
            in.readInt(),
            in.readInt(),
            in.readInt(),
            in.readLong());
    in.endSection();
    return summary;
  }

  private static String causeOf(IOException e) {
    return e instanceof DamagedFileException ? String.valueOf(e.getMessage()) : "it cannot be read";
  }

  /** The user's length keeps one user's names apart from those of all others. */
  private Path fileOf(OverlaySummary summary) {
    String id = summary.user().length() + ":" + summary.user() + summary.name();
    return directory.resolve(
        HexFormat.of().formatHex(Sha256.plain().digest(Words.codeUnits(id)), 0, 16) + ".overlay");
  }
}
