package org.blindhop.bridge.vault;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.protocols.vault.VaultException;

/**
 * A folder of files with keys, one for each vault. They are read for every request, so a restored
 * one works at once.
 */
public final class KeyFiles<T> {
  private static final Pattern FILE_NAME = Pattern.compile("[0-9a-f-]{36}\\.json");

  /** A file, and either what it holds or a clause that says what is wrong with it. */
  public record Found<T>(Path path, Optional<T> content, Optional<String> problem) {}

  private final Path directory;
  private final VersionedJson<T> format;

  KeyFiles(Path directory, VersionedJson<T> format) {
    this.directory = directory;
    this.format = format;
  }

  public Path path(UUID vault) {
    return directory.resolve(vault + ".json");
  }

  public void save(UUID vault, T content) {
    try {
      PrivateFiles.writeAtomically(path(vault), out -> out.write(format.write(content)));
    } catch (IOException e) {
      throw failed("written", e);
    }
  }

  public void delete(UUID vault) {
    try {
      Files.deleteIfExists(path(vault));
    } catch (IOException e) {
      throw failed("deleted", e);
    }
  }

  public Optional<T> find(UUID vault) {
    return read(path(vault)).content();
  }

  public List<Found<T>> all() {
    try {
      return PrivateFiles.list(directory, FILE_NAME).stream()
          .map(this::read)
          .filter(found -> Files.exists(found.path()))
          .toList();
    } catch (IOException e) {
      throw failed("listed", e);
    }
  }

  public Stream<T> sound() {
    return all().stream().flatMap(found -> found.content().stream());
  }

  private Found<T> read(Path file) {
    try {
      return new Found<>(
          file, Optional.of(format.read(Files.readAllBytes(file))), Optional.empty());
    } catch (IOException e) {
      return new Found<>(
          file,
          Optional.empty(),
          Optional.of(
              e instanceof FileSystemException
                  ? "it cannot be read"
                  : String.valueOf(e.getMessage())));
    }
  }

  private static VaultException failed(String how, IOException cause) {
    return new VaultException(
        "A vault's key file cannot be "
            + how
            + " ("
            + cause.getClass().getSimpleName()
            + "). Check the server's data directory.");
  }
}
