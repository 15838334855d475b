package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.nio.file.Path;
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
import org.blindhop.plugin.data.Index;

/** The indexes of one kind in one database. */
public final class Catalog<I extends Index<I>> implements AutoCloseable {
  private final Store store;
  private final IndexKind<I> kind;
  private final Surroundings surroundings;
  private final CatalogFiles<I> files;
  private final OperatorLog log;
  private final Map<String, LiveIndex<I>> indexes = new ConcurrentHashMap<>();
  private final Map<String, String> savedVersions = new HashMap<>();
  private final Set<String> namesBeingBuilt = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  /** Brings back the indexes in {@code directory}, in the background. */
  Catalog(IndexKind<I> kind, Surroundings surroundings, Path directory) throws IOException {
    this.kind = kind;
    this.surroundings = surroundings;
    this.store = surroundings.store();
    this.log = surroundings.log();
    this.files = new CatalogFiles<>(kind, directory, log);
    for (Definition definition : files.definitions()) {
      Maintainer<I> maintainer = new Maintainer<>(kind, definition, surroundings);
      surroundings.heap().keepPlace(maintainer);
      LiveIndex<I> index =
          new LiveIndex<>(definition, store, maintainer, IndexState.building(), log);
      indexes.put(definition.name(), index);
      index.start(() -> files.load(definition));
    }
  }

  /**
   * Builds on the caller's thread. An index that is being replaced serves until this one is ready.
   */
  public I build(Definition definition, boolean replace, Cancellation cancellation) {
    String name = definition.name();
    store.checkNames(definition.projection());
    if (!namesBeingBuilt.add(name)) {
      throw new IllegalStateException(
          "The "
              + kind.noun()
              + " "
              + Text.quote(name)
              + " is being built. blindhop.listProgress() shows how far it is.");
    }
    try {
      if (!replace && indexes.containsKey(name)) {
        throw new IllegalArgumentException(
            "The "
                + kind.noun()
                + " "
                + Text.quote(name)
                + " already exists. Pass replace: true, or drop it first.");
      }
      return buildAndInstall(definition, cancellation);
    } finally {
      namesBeingBuilt.remove(name);
    }
  }

  private I buildAndInstall(Definition definition, Cancellation cancellation) {
    Maintainer<I> maintainer = new Maintainer<>(kind, definition, surroundings);
    boolean installed = false;
    Optional<I> built = Optional.empty();
    try {
      IndexState<I> state =
          maintainer.fromStore(
              Maintainer.BUILD,
              Optional::empty,
              () -> {
                cancellation.check();
                checkOpen();
              });
      built = state.index();
      I index = built.orElseThrow(() -> new BadDataException(state.problem().orElseThrow()));
      install(new LiveIndex<>(definition, store, maintainer, state, log), index);
      installed = true;
      return index;
    } finally {
      if (!installed) {
        built.ifPresent(Index::retire);
        maintainer.close();
      }
    }
  }

  private synchronized void install(LiveIndex<I> live, I index) {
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
    LiveIndex<I> replaced = indexes.put(live.definition().name(), live);
    if (replaced != null) {
      replaced.stop();
    }
  }

  /** Returns what was dropped. */
  public synchronized Optional<LiveIndex<I>> drop(String name) {
    Optional<LiveIndex<I>> index = Optional.ofNullable(indexes.get(name));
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

  public LiveIndex<I> get(String name) {
    checkOpen();
    LiveIndex<I> index = indexes.get(name);
    if (index == null) {
      String hint =
          indexes.isEmpty()
              ? "Build one with " + kind.procedures() + ".build."
              : Text.suggestion(name, indexes.keySet());
      throw new IndexUnavailableException(
          "There is no %s named %s in the database %s. %s"
              .formatted(kind.noun(), Text.quote(name), Text.quote(store.name()), hint),
          "It has no index named "
              + Text.quote(name)
              + ". If it uses another name, pass that as peerIndex.");
    }
    return index;
  }

  /**
   * A version with all that was committed before this call or, if {@code allowStale}, the latest.
   */
  public I open(String name, boolean allowStale, Cancellation cancellation) {
    Optional<I> version = Optional.empty();
    while (version.isEmpty()) {
      version = get(name).await(allowStale, surroundings.catchUpLimit(), cancellation);
    }
    return version.get();
  }

  /** Of the latest version; none if the index has just been dropped. */
  public List<String> warnings(String name) {
    LiveIndex<I> index = indexes.get(name);
    return index == null ? List.of() : index.state().warnings();
  }

  public List<LiveIndex<I>> list() {
    return indexes.values().stream()
        .sorted(Comparator.comparing(index -> index.definition().name()))
        .toList();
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
    for (LiveIndex<I> live : list()) {
      Definition definition = live.definition();
      Optional<I> last =
          live.stop()
              .filter(index -> !index.version().equals(savedVersions.get(definition.name())));
      try {
        if (last.isPresent()) {
          files.save(definition, last.get());
        }
      } catch (IOException e) {
        log.warn(
            "The %s %s was not saved, and will be rebuilt: %s"
                .formatted(
                    kind.noun(), Text.quote(definition.name()), Text.sentence(e.toString())));
      }
    }
    indexes.clear();
  }
}
