package org.blindhop.bridge.vault;

import java.io.IOException;
import java.io.RandomAccessFile;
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
 * A folder with one small file for each vault. Nothing is cached, so a restored one works at once.
 */
public final class KeyFiles<T> {

  /** A file, and either what it holds or a clause that says what is wrong with it. */
  public record Found<T>(Path path, Optional<T> content, Optional<String> problem) {}

  private final Path directory;
  private final String suffix;
  private final VersionedJson<T> format;

  KeyFiles(Path directory, String suffix, VersionedJson<T> format) {
    this.directory = directory;
    this.suffix = suffix;
    this.format = format;
  }

  <U> KeyFiles<U> beside(String otherSuffix, VersionedJson<U> otherFormat) {
    return new KeyFiles<>(directory, otherSuffix, otherFormat);
  }

  public Path path(UUID vault) {
    return directory.resolve(vault + suffix);
  }

  public void save(UUID vault, T content) {
    try {
      PrivateFiles.writeAtomically(path(vault), out -> out.write(format.write(content)));
    } catch (IOException e) {
      throw failed("written", e);
    }
  }

  /** In place, and not waiting for the disk: after a power cut the file may be a little older. */
  public void overwrite(UUID vault, T content) {
    try (RandomAccessFile file = new RandomAccessFile(path(vault).toFile(), "rw")) {
      byte[] bytes = format.write(content);
      file.write(bytes);
      file.setLength(bytes.length);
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

  /** Keeps the file, under a name that is not listed. */
  public void setAside(UUID vault) {
    try {
      PrivateFiles.rename(path(vault), directory.resolve(vault + suffix + ".aside"));
    } catch (IOException e) {
      throw failed("renamed", e);
    }
  }

  public Optional<T> find(UUID vault) {
    return read(path(vault)).content();
  }

  public List<Path> paths() {
    try {
      return PrivateFiles.list(directory, Pattern.compile("[0-9a-f-]{36}" + Pattern.quote(suffix)));
    } catch (IOException e) {
      throw failed("listed", e);
    }
  }

  public List<Found<T>> all() {
    return paths().stream().map(this::read).filter(found -> Files.exists(found.path())).toList();
  }

  public Stream<T> sound() {
    return all().stream().flatMap(found -> found.content().stream());
  }

  public Found<T> read(Path file) {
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
