package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * The files of one database's indexes. Each has two, named by a hash of its name: the definition
 * alone, and the definition with the data. Either is enough to bring the index back.
 */
final class CatalogFiles<I extends Index<I>> {
  private static final String DEFINITION = ".definition";
  private static final String DATA = ".index";
  private static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{32}\\.(definition|index)");

  private interface Reading<T> {
    T from(SectionReader in) throws IOException;
  }

  private final IndexKind<I> kind;
  private final Path directory;
  private final OperatorLog log;

  CatalogFiles(IndexKind<I> kind, Path directory, OperatorLog log) {
    this.kind = kind;
    this.directory = directory;
    this.log = log;
  }

  /** In order of file names, so that a definition file wins over the copy in its data file. */
  Collection<Definition> definitions() throws IOException {
    Map<String, Definition> found = new LinkedHashMap<>();
    for (Path file : PrivateFiles.list(directory, FILE_NAME)) {
      read(file, IndexFile::readDefinition)
          .ifPresent(definition -> found.putIfAbsent(definition.name(), definition));
    }
    return found.values();
  }

  Optional<Index.Saved<I>> load(Definition definition) {
    Path file = file(definition.name(), DATA);
    return Files.exists(file)
        ? read(
            file,
            in -> {
              IndexFile.readDefinition(in);
              return kind.read(definition, in);
            })
        : Optional.empty();
  }

  /**
   * The definition goes last: until then a crash leaves the old one, and data that is checked
   * anyway.
   */
  void save(Definition definition, I index) throws IOException {
    PrivateFiles.writeAtomically(
        file(definition.name(), DATA),
        out -> {
          SectionWriter writer = new SectionWriter(out);
          IndexFile.writeDefinition(writer, definition);
          index.saved().write(writer);
        });
    PrivateFiles.writeAtomically(
        file(definition.name(), DEFINITION),
        out -> IndexFile.writeDefinition(new SectionWriter(out), definition));
  }

  void delete(String name) throws IOException {
    Files.deleteIfExists(file(name, DATA));
    Files.deleteIfExists(file(name, DEFINITION));
  }

  static void deleteAll(Path directory) throws IOException {
    for (Path file : PrivateFiles.list(directory, Pattern.compile(".*"))) {
      Files.delete(file);
    }
    Files.deleteIfExists(directory);
  }

  private <T> Optional<T> read(Path file, Reading<T> reading) {
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(reading.from(new SectionReader(in, Files.size(file))));
    } catch (IOException e) {
      String cause = e instanceof DamagedFileException ? e.getMessage() : "it cannot be read";
      log.warn(
          "The index file %s is not used, because %s. If %s.list() does not show its %s, build that again."
              .formatted(file, cause, kind.procedures(), kind.noun()));
      return Optional.empty();
    }
  }

  private Path file(String name, String suffix) {

    return directory.resolve(
        HexFormat.of().formatHex(Sha256.plain().digest(Words.codeUnits(name)), 0, 16) + suffix);
  }
}
