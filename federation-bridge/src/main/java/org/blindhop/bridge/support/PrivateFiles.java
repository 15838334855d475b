package org.blindhop.bridge.support;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Files that only the server's user can read, and that a crash leaves either old or new. */
public final class PrivateFiles {
  /** Writes a file's content. It must not close the stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private PrivateFiles() {}

  public static void createDirectories(Path directory) throws IOException {
    Files.createDirectories(directory, permissions(directory, "rwx------"));
  }

  public static FileChannel openToAppend(Path file) throws IOException {
    createDirectories(parent(file));
    FileChannel channel =
        FileChannel.open(
            file,
            Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND),
            permissions(file, "rw-------"));
    syncDirectory(parent(file));
    return channel;
  }

  public static void writeAtomically(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".tmp");
    Files.deleteIfExists(draft);
    try {
      try (FileChannel channel = openToAppend(draft)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      rename(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Within one directory. Returns the new path. */
  public static Path rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    syncDirectory(parent(to));
    return to;
  }

  /** The files of a directory whose names match, in order; none if there is no such directory. */
  public static List<Path> list(Path directory, Pattern name) throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    }
  }

  private static Path parent(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  private static void syncDirectory(Path directory) throws IOException {
    // Windows cannot open a directory, and does not need to.
    if (isPosix(directory)) {
      try (FileChannel channel = FileChannel.open(directory)) {
        channel.force(true);
      }
    }
  }

  private static FileAttribute<?>[] permissions(Path path, String mode) {
    return isPosix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
