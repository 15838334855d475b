package org.blindhop.plugin.store;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.catalog.Store;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.Projection;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.api.TransactionIdStore;

/** A running Neo4j database. It listens to commits only while it has an index. */
public final class Neo4jStore implements Store {
  private static final int ANY = -1;
  private static final Duration COMMIT_LIMIT = Duration.ofMinutes(10);

  private final DatabaseManagementService databases;
  private final GraphDatabaseAPI database;
  private final TransactionIds ids;
  private final CommitListener listener = new CommitListener();

  public Neo4jStore(DatabaseManagementService databases, String name) {
    this.databases = databases;
    this.database = (GraphDatabaseAPI) databases.database(name);
    this.ids =
        new TransactionIds(
            database.getDependencyResolver().resolveDependency(TransactionIdStore.class));
  }

  @Override
  public String name() {
    return database.databaseName();
  }

  @Override
  public long lastTransaction() {
    return ids.lastCommitted();
  }

  @Override
  public void checkNames(Projection projection) {
    try (Transaction tx = database.beginTx()) {
      check(
          "label",
          "db.createLabel",
          tx.getAllLabels(),
          Label::name,
          Stream.concat(projection.nodeLabels().stream(), projection.sets().values().stream()));
      check(
          "relationship type",
          "db.createRelationshipType",
          tx.getAllRelationshipTypes(),
          RelationshipType::name,
          projection.relationshipTypes().stream());
      check(
          "property",
          "db.createProperty",
          tx.getAllPropertyKeys(),
          name -> name,
          Stream.of(
                  Optional.of(projection.keyProperty()),
                  projection.ownerProperty(),
                  projection.keywords().property(),
                  projection.weightProperty())
              .flatMap(Optional::stream));
    }
  }

  private static <T> void check(
      String kind,
      String creator,
      Iterable<T> tokens,
      Function<T, String> nameOf,
      Stream<String> wanted) {
    List<String> known = StreamSupport.stream(tokens.spliterator(), false).map(nameOf).toList();
    Optional<String> missing = wanted.filter(name -> !known.contains(name)).findFirst();
    if (missing.isPresent()) {
      throw new IllegalArgumentException(
          "The database has no %s %s. %s If it is only not in use yet, declare it with %s."
              .formatted(
                  kind, Text.quote(missing.get()), Text.suggestion(missing.get(), known), creator));
    }
  }

  @Override
  public Counts count(Projection projection) {
    try (Transaction tx = database.beginTx()) {
      KernelTransaction kernel = ((InternalTransaction) tx).kernelTransaction();
      Read read = kernel.dataRead();
      TokenRead tokens = kernel.tokenRead();
      return new Counts(
          total(projection.nodeLabels(), tokens::nodeLabel, read::countsForNode),
          total(
              projection.relationshipTypes(),
              tokens::relationshipType,
              type -> read.countsForRelationship(ANY, type, ANY)));
    }
  }

  private static long total(
      List<String> names, ToIntFunction<String> token, IntToLongFunction count) {
    long all = count.applyAsLong(ANY);
    return names.isEmpty()
        ? all
        : Math.min(
            all, names.stream().mapToInt(token).filter(id -> id >= 0).mapToLong(count).sum());
  }

  @Override
  public synchronized Feed follow(Projection projection) {
    Backlog backlog = new Backlog(projection);
    listener.backlogs().add(backlog);
    if (listener.backlogs().size() == 1) {
      databases.registerTransactionEventListener(name(), listener);
    }
    return new BacklogFeed(backlog);
  }

  private synchronized void unfollow(Backlog backlog) {
    if (listener.backlogs().remove(backlog) && listener.backlogs().isEmpty()) {
      try {
        databases.unregisterTransactionEventListener(name(), listener);
      } catch (IllegalStateException alreadyGone) {
        // Neo4j drops a database's listeners itself when the database stops.
      }
    }
  }

  private final class BacklogFeed implements Feed {
    private final Backlog backlog;

    BacklogFeed(Backlog backlog) {
      this.backlog = backlog;
    }

    @Override
    public Mirror scan(Progress progress) {
      backlog.startScan();
      await(listener.currentCommitsDone(), () -> progress.advance(0));
      long start = ids.lastCommitted();
      await(() -> ids.lastApplied() >= start, () -> progress.advance(0));
      backlog.skipTo(start);
      return Scan.of(database, backlog.projection, count(backlog.projection), progress);
    }

    @Override
    public Optional<List<Change>> changesUpTo(long transaction, Cancellation cancellation) {
      // An id that is missing may be a commit whose second callback is still to come.
      BooleanSupplier handedOver = listener.currentCommitsDone();
      await(() -> backlog.isCompleteUpTo(transaction) || handedOver.getAsBoolean(), cancellation);
      return backlog.take(transaction);
    }

    private void await(BooleanSupplier condition, Cancellation cancellation) {
      if (!Waits.until(COMMIT_LIMIT, cancellation, condition)) {
        throw new IllegalStateException(
            "A transaction has been committing for " + Waits.describe(COMMIT_LIMIT) + ".");
      }
    }

    @Override
    public void onChange(Runnable wake) {
      backlog.onChange(wake);
    }

    @Override
    public void close() {
      unfollow(backlog);
    }
  }
}
