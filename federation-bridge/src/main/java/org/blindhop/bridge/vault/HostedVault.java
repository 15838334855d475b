package org.blindhop.bridge.vault;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.History;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.Token;
import org.blindhop.protocols.vault.VaultException;

/** One vault at its host: its entries, their totals, and the history of its present version. */
public final class HostedVault implements AutoCloseable {
  /** No place has these names. */
  private static final String HEADER = "#header";

  private static final String TOTALS = "#totals";

  /**
   * A file may be twice its entries and this much. So a copy costs no more than the writes that
   * made it due.
   */
  private static final long SPARE_FILE_BYTES = 4 << 20;

  private final Path path;
  private final VaultHeader header;
  private final Optional<PaillierPublicKey> key;
  private EntryFile file;
  private Object fileKey;
  private History<Token, BigInteger> history;
  private boolean retired;
  private volatile long bytes;
  private volatile long cells;

  /** One version, which later writes leave alone. */
  public final class Snapshot implements Entries, AutoCloseable {
    private final EntryFile.View view = file.view();
    private final History<Token, BigInteger> answers = history;

    private Snapshot() {}

    @Override
    public Optional<byte[]> find(String place) {
      return view.find(place);
    }

    /** All that the owner has stored. */
    public void forEach(BiConsumer<String, byte[]> reader) {
      view.forEach(
          (place, entry) -> {
            if (Places.isValid(place)) {
              reader.accept(place, entry);
            }
          });
    }

    /** Every version starts with an empty one. */
    public History<Token, BigInteger> history() {
      return answers;
    }

    @Override
    public void close() {
      view.close();
    }
  }

  /** Starts a file with that header, or opens one that has its own. */
  HostedVault(Path path, Optional<VaultHeader> fresh) throws IOException {
    this.path = path;
    this.file = new EntryFile(path);
    this.fileKey = keyOf(path);
    try {
      if (fresh.isPresent()) {
        file.write(
            Map.of(
                HEADER, VaultFormats.HOSTED.write(fresh.get()), TOTALS, new byte[2 * Long.BYTES]));
      }
      header = VaultFormats.HOSTED.read(file.find(HEADER).orElse(new byte[0]));
    } catch (IOException e) {
      file.close();
      throw e;
    }
    ByteBuffer totals = ByteBuffer.wrap(file.find(TOTALS).orElseThrow());
    bytes = totals.getLong();
    cells = totals.getLong();
    key =
        Optional.of(header.publicKey())
            .filter(text -> !text.isEmpty())
            .map(PaillierPublicKey::decode);
    history = new History<>(header.undirected());
  }

  public synchronized Snapshot snapshot() {
    checkUnchanged(true);
    return new Snapshot();
  }

  /** By how much some writes would change {@link #bytes}. An empty entry deletes. */
  synchronized long growth(Map<String, byte[]> changes) {
    return changes.entrySet().stream()
        .mapToLong(
            change ->
                size(change.getKey(), change.getValue())
                    - size(change.getKey(), file.find(change.getKey()).orElse(new byte[0])))
        .sum();
  }

  private static long size(String place, byte[] entry) {
    return entry.length == 0 ? 0 : place.length() + entry.length;
  }

  /** Throws if there has been a write since the snapshot. */
  synchronized void write(Snapshot basis, Map<String, byte[]> changes) {
    checkUnchanged(basis.answers.equals(history));
    write(changes);
  }

  /**
   * Makes way for another file, if these entries are as given. Snapshots go on reading this one.
   */
  synchronized void retire(Map<String, byte[]> basis) {
    basis.forEach(
        (place, entry) -> checkUnchanged(Arrays.equals(entry, file.find(place).orElse(null))));
    retired = true;
    file.retire();
  }

  private void checkUnchanged(boolean asExpected) {
    if (retired || !asExpected) {
      throw new VaultException("The vault was changed meanwhile. Try again.");
    }
  }

  synchronized void write(Map<String, byte[]> changes) {
    if (!changes.keySet().stream().allMatch(Places::isValid)) {
      throw new AbortException("The peer named a place that no vault has.");
    }
    long newBytes = bytes + growth(changes);
    long newCells =
        cells
            + changes.keySet().stream()
                .filter(place -> Places.isCell(place) && file.find(place).isEmpty())
                .count();
    Map<String, byte[]> all = new TreeMap<>(changes);
    all.put(
        TOTALS, ByteBuffer.allocate(2 * Long.BYTES).putLong(newBytes).putLong(newCells).array());
    history = new History<>(header.undirected());
    file.write(all);
    bytes = newBytes;
    cells = newCells;
  }

  /** Replaces a file that has grown too large by a copy. Snapshots go on reading the old one. */
  public synchronized void compactIfDue() {
    Path copy = path.resolveSibling(UUID.randomUUID() + Hosting.DRAFT);
    try {
      if (!retired && file.isOpen() && file.fileBytes() > 2 * bytes + SPARE_FILE_BYTES) {
        try {
          file.copyTo(copy);
          replaceBy(copy);
        } finally {
          Files.deleteIfExists(copy);
        }
      }
    } catch (IOException | VaultException e) {
      // The file under the vault's name is whole either way, and the next update tries again.
    }
  }

  private void replaceBy(Path copy) throws IOException {
    file.retire();
    try {
      PrivateFiles.rename(copy, path);
      file = new EntryFile(path);
      fileKey = keyOf(path);
    } catch (IOException | VaultException e) {
      // A write to a file that has lost its name would be lost too.
      file.close();
      throw e;
    }
  }

  public VaultHeader header() {
    return header;
  }

  /** In format 1. */
  public PaillierPublicKey key() {
    return key.orElseThrow();
  }

  public long cells() {
    return cells;
  }

  /** Of all places and entries together. */
  long bytes() {
    return bytes;
  }

  /**
   * It closes once its name leads to another file, as after a restore, since writes to this one
   * would be lost.
   */
  synchronized boolean isOpen() {
    if (!keyOf(path).equals(fileKey)) {
      file.close();
    }
    return file.isOpen();
  }

  /** What the file system knows a file by; the path where it has nothing better. */
  private static Object keyOf(Path path) {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    } catch (IOException gone) {
      return path;
    }
  }

  @Override
  public synchronized void close() {
    file.close();
  }
}
