package org.blindhop.bridge.vault;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.History;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.VaultException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/**
 * One vault's entries in an MVStore file. A write is all or nothing, and on disk before it returns.
 */
public final class HostedVault implements AutoCloseable {
  /** No place has these names. */
  private static final String HEADER = "#header";

  private static final String TOTALS = "#totals";

  private static final int CACHE_MEGABYTES = 8;
  private static final int WRITES_BETWEEN_COMPACTIONS = 16;
  private static final int LEAST_FILL_PERCENT = 60;
  private static final int COMPACTION_BYTES = 1 << 20;

  private final MVStore store;
  private final MVMap<String, byte[]> entries;
  private final VaultHeader header;
  private final PaillierPublicKey key;
  private History history;
  private long bytes;
  private long cells;
  private long writes;

  /** One version, which later writes leave alone. */
  public final class Snapshot implements Entries, AutoCloseable {
    private final MVStore.TxCounter use = store.registerVersionUsage();
    private final RootReference<String, byte[]> root = entries.flushAndGetRoot();
    private final long version = writes;
    private final History answers = history;

    private Snapshot() {}

    @Override
    public Optional<byte[]> find(String place) {
      return guarded(() -> Optional.ofNullable(entries.get(root.root, place)));
    }

    /** Every version starts with an empty one. */
    public History history() {
      return answers;
    }

    @Override
    public void close() {
      if (!store.isClosed()) {
        store.deregisterVersionUsage(use);
      }
    }
  }

  /** Starts a file with that header, or opens one that has its own. */
  HostedVault(Path file, Optional<VaultHeader> fresh) throws IOException {
    PrivateFiles.openToAppend(file).close();
    store =
        guarded(
            () ->
                new MVStore.Builder()
                    .fileName(file.toAbsolutePath().toString())
                    .cacheSize(CACHE_MEGABYTES)
                    .autoCommitDisabled()
                    .autoCommitBufferSize(0)
                    .open());
    try {
      // Every commit is synced, so the space of older ones can be used again at once.
      store.setRetentionTime(0);
      entries =
          guarded(
              () ->
                  store.openMap(
                      "entries",
                      new MVMap.Builder<String, byte[]>()
                          .keyType(StringDataType.INSTANCE)
                          .valueType(ByteArrayDataType.INSTANCE)));
      if (fresh.isPresent()) {
        entries.put(HEADER, VersionedJson.write(fresh.get()));
        entries.put(TOTALS, new byte[2 * Long.BYTES]);
      }
      header =
          VersionedJson.read(
              guarded(() -> entries.getOrDefault(HEADER, new byte[0])), VaultHeader.class);
      ByteBuffer totals = ByteBuffer.wrap(guarded(() -> requireNonNull(entries.get(TOTALS))));
      bytes = totals.getLong();
      cells = totals.getLong();
    } catch (IOException | RuntimeException e) {
      store.closeImmediately();
      throw e;
    }
    key = PaillierPublicKey.decode(header.publicKey());
    history = new History(header.undirected());
  }

  public synchronized Snapshot snapshot() {
    return guarded(Snapshot::new);
  }

  /** By how much some writes would change {@link #bytes}. An empty entry deletes. */
  long growth(Map<String, byte[]> changes) {
    return changes.entrySet().stream()
        .mapToLong(
            change ->
                size(change.getKey(), change.getValue())
                    - size(change.getKey(), guarded(() -> entries.get(change.getKey()))))
        .sum();
  }

  private static long size(String place, byte @Nullable [] entry) {
    return entry == null || entry.length == 0 ? 0 : place.length() + entry.length;
  }

  /** Throws if there has been a write since the snapshot. */
  synchronized void write(Snapshot basis, Map<String, byte[]> changes) {
    if (basis.version != writes) {
      throw new VaultException("The vault was changed meanwhile. Try again.");
    }
    write(changes);
  }

  synchronized void write(Map<String, byte[]> changes) {
    if (!changes.keySet().stream().allMatch(Places::isValid)) {
      throw new AbortException("The peer named a place that no vault has.");
    }
    bytes += growth(changes);
    history = new History(header.undirected());
    writes++;
    guarded(
        () -> {
          changes.forEach(
              (place, entry) -> {
                byte[] old = entry.length == 0 ? entries.remove(place) : entries.put(place, entry);
                cells += old == null && Places.isCell(place) ? 1 : 0;
              });
          entries.put(
              TOTALS, ByteBuffer.allocate(2 * Long.BYTES).putLong(bytes).putLong(cells).array());
          if (writes % WRITES_BETWEEN_COMPACTIONS == 0) {
            store.compact(LEAST_FILL_PERCENT, COMPACTION_BYTES);
          }
          store.commit();
          store.sync();
          return true;
        });
  }

  /**
   * After a failure memory may be ahead of the disk, so the file is closed, and opened anew by the
   * next request.
   */
  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (MVStoreException e) {
      if (store != null) {
        store.closeImmediately();
      }
      throw new VaultException(
          "The vault's file cannot be read or written (MVStore error "
              + e.getErrorCode()
              + "). The host's operator must check its disk.");
    }
  }

  public VaultHeader header() {
    return header;
  }

  public PaillierPublicKey key() {
    return key;
  }

  public synchronized long cells() {
    return cells;
  }

  /** Of all places and entries together. */
  synchronized long bytes() {
    return bytes;
  }

  boolean isOpen() {
    return !store.isClosed();
  }

  /** All is on disk already. */
  @Override
  public synchronized void close() {
    store.closeImmediately();
  }
}
