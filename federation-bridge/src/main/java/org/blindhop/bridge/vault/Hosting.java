package org.blindhop.bridge.vault;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.blindhop.bridge.peers.Policy;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.vault.VaultException;

/** The vaults that we host for one owner, within its storage limit. */
public final class Hosting implements AutoCloseable {
  /** Starts the refusal by which an owner tells a missing vault from other trouble. */
  public static final String NO_SUCH_VAULT = "It holds no such vault.";

  /** Each open file costs memory, so a small vault counts as this much. */
  private static final long LEAST_BYTES = 1 << 20;

  /** Ends the name of a file that is not yet, or not again, a vault. */
  static final String DRAFT = ".draft";

  private static final Pattern FILE_NAME = Pattern.compile("[0-9a-f-]{36}\\.(vault|draft)");

  private final Path directory;
  private final Map<Path, HostedVault> open = new HashMap<>();
  private final Map<UUID, Long> uploads = new HashMap<>();

  /** A vault on its way in. It becomes one only by {@link #finish}. */
  public final class Upload implements AutoCloseable {
    private final UUID id;
    private final long announced;
    private final Map<String, byte[]> replaced;
    private final Policy policy;
    private final HostedVault draft;
    private long received;

    private Upload(
        UUID id, VaultHeader header, long announced, Map<String, byte[]> replaced, Policy policy)
        throws IOException {
      this.policy = policy;
      this.replaced = replaced;
      this.id = id;
      this.announced = announced;
      this.draft = new HostedVault(draftOf(id), Optional.of(header));
    }

    public void add(Map<String, byte[]> page) {
      // The file grows with all that is sent, also with what replaces an earlier entry.
      received +=
          page.entrySet().stream()
              .mapToLong(entry -> entry.getKey().length() + entry.getValue().length)
              .sum();
      checkNotDropped();
      if (draft.bytes() + draft.growth(page) > announced || received / 2 > announced) {
        throw new AbortException("The peer sent more than it announced.");
      }
      draft.write(page);
    }

    private void checkNotDropped() {
      synchronized (Hosting.this) {
        if (!uploads.containsKey(id)) {
          throw new VaultException("The vault was dropped meanwhile.");
        }
      }
    }

    public void finish() {
      draft.close();
      synchronized (Hosting.this) {
        checkNotDropped();
        if (!replaced.isEmpty()) {
          // The vault that this one replaces may have shrunk since it was credited.
          long uncounted =
              draft.bytes() - Math.max(LEAST_BYTES, get(id).bytes()) - uploads.getOrDefault(id, 0L);
          if (uncounted > 0) {
            checkRoom(uncounted, policy);
          }
          get(id).retire(replaced);
          open.remove(fileOf(id));
        }
        onDisk(() -> PrivateFiles.rename(draftOf(id), fileOf(id)));
      }
    }

    @Override
    public void close() {
      draft.close();
      synchronized (Hosting.this) {
        uploads.remove(id);
        onDisk(() -> Files.deleteIfExists(draftOf(id)));
      }
    }
  }

  private interface DiskWork<T> {
    T run() throws IOException;
  }

  /** Deletes what uploads left when the server last stopped. */
  Hosting(Path directory) {
    this.directory = directory;
    files(DRAFT).forEach(draft -> onDisk(() -> Files.deleteIfExists(draft)));
  }

  /**
   * Throws a refusal if it does not fit.
   *
   * @param replaced empty for a new vault; else entries by which to know the version to replace
   */
  public synchronized Upload upload(
      UUID id, VaultHeader header, long bytes, Map<String, byte[]> replaced, Policy policy) {
    if (bytes < 0 || (replaced.isEmpty() && holds(id))) {
      throw new AbortException("The peer announced a vault that cannot be.");
    }
    if (uploads.containsKey(id)) {
      throw new VaultException("The vault is being replaced already. Try again.");
    }
    long freed = replaced.isEmpty() ? 0 : Math.max(LEAST_BYTES, get(id).bytes());
    long counted = Math.max(0, Math.max(LEAST_BYTES, bytes) - freed);
    if (counted > 0) {
      checkRoom(counted, policy);
    }
    Upload upload = onDisk(() -> new Upload(id, header, bytes, replaced, policy));
    uploads.put(id, counted);
    return upload;
  }

  public synchronized HostedVault get(UUID id) {
    if (!Files.exists(fileOf(id))) {
      throw new VaultException(
          NO_SUCH_VAULT
              + " Its operator must restore the file "
              + fileOf(id).getFileName()
              + ". Keep your key file meanwhile.");
    }
    return opened(fileOf(id));
  }

  /** What makes a vault no larger is allowed even past the limit. */
  public synchronized void write(
      HostedVault vault, HostedVault.Snapshot basis, Map<String, byte[]> changes, Policy policy) {
    long growth =
        Math.max(LEAST_BYTES, vault.bytes() + vault.growth(changes))
            - Math.max(LEAST_BYTES, vault.bytes());
    if (growth > 0) {
      checkRoom(growth, policy);
    }
    vault.write(basis, changes);
  }

  public synchronized void drop(UUID id) {
    uploads.remove(id);
    Optional.ofNullable(open.remove(fileOf(id))).ifPresent(HostedVault::close);
    onDisk(() -> Files.deleteIfExists(fileOf(id)));
  }

  public synchronized boolean holds(UUID id) {
    return uploads.containsKey(id) || Files.exists(fileOf(id));
  }

  private void checkRoom(long more, Policy policy) {
    long used =
        uploads.values().stream().mapToLong(bytes -> bytes).sum()
            + files(".vault").stream()
                .mapToLong(file -> Math.max(LEAST_BYTES, bytesOf(file)))
                .sum();
    Declined.refuseIf(policy.checkStorage(used, more));
  }

  /** One damaged file must not stop the owner's other vaults. */
  private long bytesOf(Path file) {
    try {
      return Objects.requireNonNullElseGet(open.get(file), () -> opened(file)).bytes();
    } catch (VaultException damaged) {
      return onDisk(() -> Files.size(file));
    }
  }

  private HostedVault opened(Path file) {
    open.computeIfPresent(file, (unused, vault) -> vault.isOpen() ? vault : null);
    return open.computeIfAbsent(
        file, unused -> onDisk(() -> new HostedVault(file, Optional.empty())));
  }

  private List<Path> files(String suffix) {
    return onDisk(() -> PrivateFiles.list(directory, FILE_NAME)).stream()
        .filter(file -> file.toString().endsWith(suffix))
        .toList();
  }

  private Path fileOf(UUID id) {
    return directory.resolve(id + ".vault");
  }

  private Path draftOf(UUID id) {
    return directory.resolve(id + DRAFT);
  }

  private static <T> T onDisk(DiskWork<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      // A file system's message has the path, which is not the peer's business.
      throw new VaultException(
          "The vault's file cannot be used: "
              + (e instanceof FileSystemException ? e.getClass().getSimpleName() : e.getMessage())
              + ".");
    }
  }

  @Override
  public synchronized void close() {
    open.values().forEach(HostedVault::close);
  }
}
