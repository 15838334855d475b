package org.blindhop.bridge.vault;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.VaultException;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;

/**
 * A map in an MVStore file that only ever grows at its end.
 *
 * <p>MVStore can reuse the space of old versions, but after a crash it then sometimes recovers an
 * earlier commit than the last one synced. So space is won back by {@link #copyTo} instead.
 */
final class EntryFile {
  private static final int CACHE_MEGABYTES = 8;
  private static final int ENTRIES_PER_COPY_COMMIT = 8192;

  private final MVStore store;
  private final MVMap<String, byte[]> entries;
  private int views;
  private boolean retired;

  /** The entries as they were when it was made. */
  final class View implements Entries, AutoCloseable {
    private final MVStore.TxCounter use = store.registerVersionUsage();
    private final RootReference<String, byte[]> root = entries.flushAndGetRoot();

    @Override
    public Optional<byte[]> find(String place) {
      return guarded(() -> Optional.ofNullable(entries.get(root.root, place)));
    }

    void forEach(BiConsumer<String, byte[]> reader) {
      Cursor<String, byte[]> all = guarded(() -> entries.cursor(root, null, null, false));
      while (guarded(all::hasNext)) {
        reader.accept(all.next(), all.getValue());
      }
    }

    @Override
    public void close() {
      synchronized (EntryFile.this) {
        if (isOpen()) {
          store.deregisterVersionUsage(use);
        }
        views--;
        closeIfUnused();
      }
    }
  }

  EntryFile(Path file) throws IOException {
    PrivateFiles.openToAppend(file).close();
    try {
      store =
          new MVStore.Builder()
              .fileName(file.toAbsolutePath().toString())
              .cacheSize(CACHE_MEGABYTES)
              .autoCommitDisabled()
              .autoCommitBufferSize(0)
              .open();
    } catch (MVStoreException e) {
      throw failure(e);
    }
    store.setReuseSpace(false);
    store.setRetentionTime(Integer.MAX_VALUE);
    entries =
        guarded(
            () ->
                store.openMap(
                    "entries",
                    new MVMap.Builder<String, byte[]>()
                        .keyType(StringDataType.INSTANCE)
                        .valueType(ByteArrayDataType.INSTANCE)));
  }

  synchronized View view() {
    View view = guarded(View::new);
    views++;
    return view;
  }

  Optional<byte[]> find(String place) {
    return guarded(() -> Optional.ofNullable(entries.get(place)));
  }

  /** All or nothing, and on disk before it returns. An empty entry deletes. */
  void write(Map<String, byte[]> changes) {
    guarded(
        () -> {
          changes.forEach(
              (place, entry) -> {
                if (entry.length == 0) {
                  entries.remove(place);
                } else {
                  entries.put(place, entry);
                }
              });
          store.commit();
          store.sync();
          return true;
        });
  }

  long fileBytes() {
    return guarded(() -> store.getFileStore().size());
  }

  /** Writes the present entries to a new file. */
  void copyTo(Path file) throws IOException {
    EntryFile copy = new EntryFile(file);
    try {
      Map<String, byte[]> batch = new TreeMap<>();
      for (Iterator<Map.Entry<String, byte[]>> all = entries.entrySet().iterator();
          guarded(all::hasNext); ) {
        Map.Entry<String, byte[]> entry = all.next();
        batch.put(entry.getKey(), entry.getValue());
        if (batch.size() == ENTRIES_PER_COPY_COMMIT) {
          copy.write(batch);
          batch.clear();
        }
      }
      copy.write(batch);
    } finally {
      copy.close();
    }
  }

  /** Closes it as soon as no view needs it. */
  synchronized void retire() {
    retired = true;
    closeIfUnused();
  }

  private void closeIfUnused() {
    if (retired && views == 0) {
      close();
    }
  }

  boolean isOpen() {
    return !store.isClosed();
  }

  /** It writes nothing, since all is on disk already. */
  void close() {
    store.closeImmediately();
  }

  /**
   * After a failure memory may be ahead of the disk, so the file is closed, and opened anew by the
   * next request.
   */
  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (MVStoreException e) {
      close();
      throw failure(e);
    }
  }

  private static VaultException failure(MVStoreException cause) {
    return new VaultException(
        "The vault's file cannot be read or written (MVStore error "
            + cause.getErrorCode()
            + "). The host's operator must check its disk.");
  }
}
