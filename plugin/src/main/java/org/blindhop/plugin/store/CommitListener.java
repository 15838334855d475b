package org.blindhop.plugin.store;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.blindhop.plugin.data.Change;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.internal.event.InternalTransactionEventListener;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;

/**
 * Hands each commit to the backlogs of a database's indexes. It never fails a write: a commit that
 * it cannot read is left out, and the gap in the transaction ids makes the index scan the store.
 *
 * <p>It is an internal listener because only those hear of schema and token transactions, each of
 * which would otherwise be such a gap.
 */
final class CommitListener implements InternalTransactionEventListener<CommitListener.Commit> {
  private final List<Backlog> backlogs = new CopyOnWriteArrayList<>();
  private final Set<Commit> inFlight = ConcurrentHashMap.newKeySet();

  /** A transaction between its two callbacks. */
  static final class Commit {
    private List<Backlog> recipients = List.of();
    private List<List<Change>> changes = List.of();
    private BooleanSupplier unchangedSince = () -> false;
  }

  List<Backlog> backlogs() {
    return backlogs;
  }

  /** Becomes true once the commits that are under way now have been handed over. */
  BooleanSupplier currentCommitsDone() {
    List<Commit> current = List.copyOf(inFlight);
    return () -> current.stream().noneMatch(inFlight::contains);
  }

  @Override
  @SuppressWarnings("try") // The override is used by being open.
  public Commit beforeCommit(
      TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {
    Commit commit = new Commit();
    inFlight.add(commit);
    // The writer's role may not be allowed to read what the index holds.
    try (KernelTransaction.Revertable fullAccess =
        transaction.overrideWith(SecurityContext.AUTH_DISABLED)) {
      commit.recipients = List.copyOf(backlogs);
      commit.changes =
          CommitReader.read(
              data,
              commit.recipients.stream().map(backlog -> backlog.projection).toList(),
              commit.recipients.stream().anyMatch(Backlog::isScanning));
      // A trigger that runs after us can still write.
      ReadableTransactionState state = ((TxStateHolder) transaction).txState();
      long revision = state.getDataRevision();
      commit.unchangedSince = () -> state.getDataRevision() == revision;
    } catch (RuntimeException | LinkageError | OutOfMemoryError unreadable) {
      commit.recipients = List.of();
    }
    return commit;
  }

  @Override
  public Commit beforeCommit(
      TransactionData data, Transaction transaction, GraphDatabaseService database) {
    return new Commit();
  }

  @Override
  public void afterCommit(TransactionData data, Commit commit, GraphDatabaseService database) {
    try {
      for (int i = 0; i < commit.recipients.size() && commit.unchangedSince.getAsBoolean(); i++) {
        commit.recipients.get(i).add(data.getTransactionId(), commit.changes.get(i));
      }
    } catch (RuntimeException | OutOfMemoryError unrecorded) {
      // Neo4j gives no id to a transaction that turns out to write nothing; any other is a gap.
    } finally {
      inFlight.remove(commit);
    }
  }

  @Override
  public void afterRollback(
      TransactionData data, @Nullable Commit commit, GraphDatabaseService database) {
    if (commit != null) {
      inFlight.remove(commit);
    }
  }
}
