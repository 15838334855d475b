package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.data.BadDataException;
import org.blindhop.plugin.hb.HbIndex;

/** The indexes of one database. */
public final class Catalog implements AutoCloseable {
  private final Store store;
  private final CatalogFiles files;
  private final HeapBudget heap;
  private final Duration catchUpLimit;
  private final OperatorLog log;
  private final Tasks tasks = new Tasks();
  private final Map<String, LiveIndex> indexes = new ConcurrentHashMap<>();
  private final Map<String, String> savedVersions = new HashMap<>();
  private final Set<String> namesBeingBuilt = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  /** Brings back the indexes in {@code directory}, in the background. */
  public Catalog(
      Store store, Path directory, HeapBudget heap, Duration catchUpLimit, OperatorLog log)
      throws IOException {
    this.store = store;
    this.files = new CatalogFiles(directory, log);
    this.heap = heap;
    this.catchUpLimit = catchUpLimit;
    this.log = log;
    for (Definition definition : files.definitions()) {
      LiveIndex index =
          new LiveIndex(
              definition,
              store,
              new Maintainer(definition, store, heap, tasks),
              IndexState.BUILDING,
              log);
      indexes.put(definition.name(), index);
      index.start(() -> files.load(definition));
    }
  }

  /** For a database that was dropped. */
  public static void deleteFiles(Path directory, OperatorLog log) throws IOException {
    new CatalogFiles(directory, log).deleteAll();
  }

  /**
   * Builds on the caller's thread. An index that is being replaced serves until this one is ready.
   */
  public HbIndex build(Definition definition, boolean replace, Cancellation cancellation) {
    String name = definition.name();
    store.checkNames(definition.projection());
    if (!namesBeingBuilt.add(name)) {
      throw new IllegalStateException(
          "The index "
              + Text.quote(name)
              + " is being built. blindhop.listProgress() shows how far it is.");
    }
    try {
      if (!replace && indexes.containsKey(name)) {
        throw new IllegalArgumentException(
            "There is already an index named "
                + Text.quote(name)
                + ". Pass replace: true, or drop it first.");
      }
      return buildAndInstall(definition, cancellation);
    } finally {
      namesBeingBuilt.remove(name);
    }
  }

  private HbIndex buildAndInstall(Definition definition, Cancellation cancellation) {
    Maintainer maintainer = new Maintainer(definition, store, heap, tasks);
    boolean installed = false;
    try {
      IndexState state =
          maintainer.fromStore(
              "build",
              Optional::empty,
              () -> {
                cancellation.check();
                checkOpen();
              });
      HbIndex index =
          state.index().orElseThrow(() -> new BadDataException(state.problem().orElseThrow()));
      install(new LiveIndex(definition, store, maintainer, state, log), index);
      installed = true;
      return index;
    } finally {
      if (!installed) {
        maintainer.close();
      }
    }
  }

  private synchronized void install(LiveIndex live, HbIndex index) {
    checkOpen();
    try {
      files.save(live.definition(), index);
    } catch (IOException e) {
      throw new IllegalStateException(
          "The index cannot be saved in the server's data directory: "
              + Text.sentence(e.toString()));
    }
    savedVersions.put(live.definition().name(), index.version());
    live.start(Optional::empty);
    LiveIndex replaced = indexes.put(live.definition().name(), live);
    if (replaced != null) {
      replaced.stop();
    }
  }

  /** Returns what was dropped. */
  public synchronized Optional<LiveIndex> drop(String name) {
    Optional<LiveIndex> index = Optional.ofNullable(indexes.get(name));
    if (index.isPresent()) {
      try {
        files.delete(name);
      } catch (IOException e) {
        throw new IllegalStateException(
            "The index's files cannot be deleted: " + Text.sentence(e.toString()));
      }
      indexes.remove(name);
      savedVersions.remove(name);
      index.get().stop();
    }
    return index;
  }

  public LiveIndex get(String name) {
    checkOpen();
    LiveIndex index = indexes.get(name);
    if (index == null) {
      String hint =
          indexes.isEmpty()
              ? "Build one with blindhop.index.build."
              : Text.suggestion(name, indexes.keySet());
      throw new IndexUnavailableException(
          "There is no index named %s in the database %s. %s"
              .formatted(Text.quote(name), Text.quote(store.name()), hint),
          "It has no index named "
              + Text.quote(name)
              + ". If it uses another name, pass that as peerIndex.");
    }
    return index;
  }

  /**
   * A version with all that was committed before this call or, if {@code allowStale}, the latest.
   */
  public HbIndex open(String name, boolean allowStale, Cancellation cancellation) {
    Optional<HbIndex> version = Optional.empty();
    while (version.isEmpty()) {
      version = get(name).await(allowStale, catchUpLimit, cancellation);
    }
    return version.get();
  }

  public List<LiveIndex> list() {
    return indexes.values().stream()
        .sorted(Comparator.comparing(index -> index.definition().name()))
        .toList();
  }

  public Store store() {
    return store;
  }

  public Tasks tasks() {
    return tasks;
  }

  private void checkOpen() {
    if (closed) {
      throw new IndexUnavailableException(
          "The database " + Text.quote(store.name()) + " is stopping.",
          "Its database is stopping.");
    }
  }

  /** Saves what has changed since it was saved, so that the next start need not rebuild it. */
  @Override
  public synchronized void close() {
    closed = true;
    for (LiveIndex live : list()) {
      Definition definition = live.definition();
      Optional<HbIndex> last =
          live.stop()
              .filter(index -> !index.version().equals(savedVersions.get(definition.name())));
      try {
        if (last.isPresent()) {
          files.save(definition, last.get());
        }
      } catch (IOException e) {
        log.warn(
            "The index %s was not saved, and will be rebuilt: %s"
                .formatted(Text.quote(definition.name()), Text.sentence(e.toString())));
      }
    }
    indexes.clear();
  }
}
