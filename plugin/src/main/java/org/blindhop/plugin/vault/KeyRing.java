package org.blindhop.plugin.vault;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;

/** Finds our key files by their vaults' names. A look-up reads only that file, and new ones. */
final class KeyRing {
  private final KeyFiles<OwnedVault> files;
  private final Map<Path, String> names = new ConcurrentHashMap<>();

  KeyRing(KeyFiles<OwnedVault> files) {
    this.files = files;
  }

  /** Of two under one name, as after an old backup is restored, the newer counts. */
  Optional<OwnedVault> find(String name) {
    Set<Path> paths = Set.copyOf(files.paths());
    names.keySet().retainAll(paths);
    return newest(name, paths.stream().filter(path -> names.getOrDefault(path, name).equals(name)))
        // A file may have been overwritten with another's content.
        .or(() -> newest(name, paths.stream()));
  }

  private Optional<OwnedVault> newest(String name, Stream<Path> candidates) {
    return candidates
        .flatMap(path -> read(path).stream())
        .filter(vault -> vault.name().equals(name))
        .max(Comparator.comparing(vault -> Instant.parse(vault.created())));
  }

  private Optional<OwnedVault> read(Path path) {
    Optional<OwnedVault> vault = files.read(path).content();
    vault.ifPresent(sound -> names.put(path, sound.name()));
    return vault;
  }

  OwnedVault get(String name) {
    return find(name)
        .orElseThrow(
            () -> {
              List<String> known = files.sound().map(OwnedVault::name).toList();
              String hint =
                  files.paths().size() > known.size()
                      ? "A key file cannot be used; blindhop.vault.list() says why."
                      : known.isEmpty()
                          ? "Create one with blindhop.vault.create."
                          : Text.suggestion(name, known);
              return new IllegalArgumentException(
                  "There is no vault named " + Text.quote(name) + ". " + hint);
            });
  }
}
