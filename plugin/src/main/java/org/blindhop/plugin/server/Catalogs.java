package org.blindhop.plugin.server;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.catalog.HeapBudget;
import org.blindhop.plugin.catalog.IndexUnavailableException;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.catalog.Surroundings;
import org.blindhop.plugin.catalog.Tasks;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.store.Neo4jStore;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseNotFoundException;
import org.neo4j.graphdb.event.DatabaseEventContext;
import org.neo4j.graphdb.event.DatabaseEventListenerAdapter;
import org.neo4j.kernel.database.DefaultDatabaseResolver;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * A catalog for each running database. An exception in a callback would stop the server, so none
 * escapes.
 */
public final class Catalogs extends DatabaseEventListenerAdapter implements IndexSource {
  private static final String SYSTEM = "system";

  private final DatabaseManagementService databases;
  private final Path directory;
  private final HeapBudget heap;
  private final Duration catchUpLimit;
  private final OperatorLog log;
  // A database reports its stop while it still counts as available.
  private final Set<String> stopped = new HashSet<>();
  private final Set<LiveIndex<HbIndex>> announced = Collections.newSetFromMap(new WeakHashMap<>());
  private final Map<String, DatabaseCatalogs> open = new ConcurrentHashMap<>();

  Catalogs(
      DatabaseManagementService databases,
      Path directory,
      HeapBudget heap,
      Duration catchUpLimit,
      OperatorLog log) {
    this.databases = databases;
    this.directory = directory;
    this.heap = heap;
    this.catchUpLimit = catchUpLimit;
    this.log = log;
  }

  public HeapBudget heap() {
    return heap;
  }

  /** Catalogs go by real names, so that an alias cannot get a second one. */
  public DatabaseCatalogs of(String database) {
    DatabaseCatalogs catalog = open.get(database);
    if (catalog != null) {
      return catalog;
    }
    String realName = named(database).databaseName();
    return Optional.ofNullable(open.get(realName)).orElseGet(() -> openCatalog(realName));
  }

  private GraphDatabaseAPI named(String nameOrAlias) {
    return (GraphDatabaseAPI) databases.database(nameOrAlias);
  }

  /** It can change while the server runs. A peer is no user, so it has no home database. */
  private String defaultDatabase() {
    return named(SYSTEM)
        .getDependencyResolver()
        .resolveDependency(DefaultDatabaseResolver.class)
        .defaultDatabase("");
  }

  private synchronized DatabaseCatalogs openCatalog(String database) {
    if (!isRunning(database)) {
      throw new IllegalStateException(
          "The database " + Text.quote(database) + " is not running, or cannot have indexes.");
    }
    return open.computeIfAbsent(
        database,
        name -> {
          try {
            return new DatabaseCatalogs(
                new Surroundings(new Neo4jStore(named(name)), heap, new Tasks(), catchUpLimit, log),
                directory);
          } catch (IOException e) {
            throw new IllegalStateException(
                "The index files of "
                    + Text.quote(name)
                    + " cannot be listed: "
                    + Text.sentence(e.toString()));
          }
        });
  }

  private boolean isRunning(String database) {
    return !database.equals(SYSTEM)
        && !stopped.contains(database)
        && databases.database(database).isAvailable(0);
  }

  /** Polled, because the first databases start before an extension can listen for that. */
  synchronized void openStarted() {
    for (String name : databases.listDatabases()) {
      try {
        if (!open.containsKey(name) && isRunning(name)) {
          openCatalog(name);
        }
      } catch (RuntimeException notYet) {
        // The first procedure call or peer to need this catalog tries again, and is told the cause.
      }
    }
  }

  @Override
  public SharedIndex open(
      Optional<String> database, String index, boolean allowStale, Cancellation cancellation) {
    try {
      return of(database.orElseGet(this::defaultDatabase).toLowerCase(Locale.ROOT))
          .openIndex(index, allowStale, cancellation);
    } catch (IndexUnavailableException e) {
      throw new Unavailable(e.forPeer());
    } catch (IllegalStateException | DatabaseNotFoundException e) {
      throw new Unavailable("The database that serves us there is not available.");
    }
  }

  @Override
  public synchronized void databaseStart(DatabaseEventContext event) {
    stopped.remove(event.getDatabaseName());
  }

  @Override
  public void databaseShutdown(DatabaseEventContext event) {
    close(event.getDatabaseName());
  }

  @Override
  public void databasePanic(DatabaseEventContext event) {
    close(event.getDatabaseName());
  }

  @Override
  public void databaseDrop(DatabaseEventContext event) {
    String name = event.getDatabaseName();
    close(name);
    try {
      DatabaseCatalogs.deleteFiles(directory, name);
    } catch (IOException | RuntimeException e) {
      log.warn(
          "The index files of the dropped database "
              + Text.quote(name)
              + " were not deleted: "
              + Text.sentence(e.toString()));
    }
  }

  /** Hands on each distance index once, when it has been built or loaded. */
  synchronized void forEachNewIndex(BiConsumer<String, SharedIndex> action) {
    for (DatabaseCatalogs catalogs : open.values()) {
      for (LiveIndex<HbIndex> live : catalogs.indexes().list()) {
        live.state()
            .index()
            .filter(
                index ->
                    live.definition().projection().publicGraph().isEmpty() && announced.add(live))
            .ifPresent(index -> action.accept(live.definition().name(), index.asked()));
      }
    }
  }

  List<DatabaseCatalogs> all() {
    return List.copyOf(open.values());
  }

  void forgetOldVersions() {
    open.values().forEach(catalogs -> catalogs.overlays().forgetOldVersions());
  }

  void closeAll() {
    List.copyOf(open.keySet()).forEach(this::close);
  }

  private synchronized void close(String name) {
    stopped.add(name);
    try {
      Optional.ofNullable(open.remove(name)).ifPresent(DatabaseCatalogs::close);
    } catch (RuntimeException e) {
      log.warn(
          "The indexes of "
              + Text.quote(name)
              + " did not stop cleanly: "
              + e.getClass().getName());
    }
  }
}
