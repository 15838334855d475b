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

  /** A trigger that runs after a commit delays its handover, and may itself wait for the index. */
  private static final Duration HANDOVER_LIMIT = Duration.ofSeconds(3);

  private final GraphDatabaseAPI database;
  private final TransactionIds ids;
  private final CommitListener listener;
  private final Object turnAtLog = new Object();

  public Neo4jStore(GraphDatabaseAPI database) {
    this.database = database;
    this.listener = new CommitListener(database);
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
      check("label", "db.createLabel", tx.getAllLabels(), Label::name, projection.labelsNamed());
      check(
          "relationship type",
          "db.createRelationshipType",
          tx.getAllRelationshipTypes(),
          RelationshipType::name,
          projection.typesNamed());
      check(
          "property",
          "db.createProperty",
          tx.getAllPropertyKeys(),
          name -> name,
          Stream.concat(projection.nodePropertiesRead(), projection.relationshipPropertiesRead()));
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
          total(projection.labelsProjected(), tokens::nodeLabel, read::countsForNode),
          total(
              projection.typesRead(),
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
  public Feed follow(Projection projection) {
    Backlog backlog = new Backlog(projection);
    listener.add(backlog);
    return new BacklogFeed(backlog);
  }

  private final class BacklogFeed implements Feed {
    private final Backlog backlog;
    private final GapFiller gaps;
    private volatile Following following = Following.NO_COMMIT_YET;

    BacklogFeed(Backlog backlog) {
      this.backlog = backlog;
      this.gaps = new GapFiller(database.getDependencyResolver(), backlog, turnAtLog);
    }

    @Override
    public Mirror scan(Progress progress) {
      backlog.startScan();
      gaps.startOver();
      long start = ids.lastCommitted();
      await(() -> ids.lastApplied() >= start, () -> progress.advance(0));
      backlog.skipTo(start);
      return Scan.of(database, backlog.projection, count(backlog.projection), progress);
    }

    @Override
    public Optional<List<Change>> changesUpTo(long transaction, Cancellation cancellation) {
      if (!backlog.isCompleteUpTo(transaction)) {
        // An id that is missing may be a commit that is still to be handed over.
        await(() -> ids.lastApplied() >= transaction, cancellation);
        BooleanSupplier handedOver = listener.currentCommitsDone();
        Waits.until(
            HANDOVER_LIMIT,
            cancellation,
            () -> backlog.isCompleteUpTo(transaction) || handedOver.getAsBoolean());
      }
      if (!backlog.isCompleteUpTo(transaction)) {
        following = gaps.fillUpTo(transaction, cancellation).orElse(following);
      } else if (!backlog.isTakenUpTo(transaction)) {
        following = Following.LOCAL_COMMITS;
      }
      gaps.skipTo(transaction);
      return backlog.take(transaction);
    }

    @Override
    public String follows() {
      return following.description;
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
      listener.remove(backlog);
    }
  }
}
