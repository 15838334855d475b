package org.blindhop.plugin.store;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.KernelTransactionHandle;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.impl.query.TransactionExecutionMonitor;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.monitoring.Monitors;
import org.neo4j.token.TokenHolders;

/**
 * Hands each commit to the backlogs of a database's indexes. A commit that it cannot read is left
 * out, and the gap in the transaction ids sends the index to the transaction log, or to a scan.
 *
 * <p>It is a monitor, which Neo4j calls when a commit is in the store and still holds its locks. So
 * it sees what every trigger wrote, and comes too late to fail a write. For a transaction event
 * listener, Neo4j would copy every deleted value first, and charge that to the writer's memory.
 */
final class CommitListener implements TransactionExecutionMonitor {
  private final GraphDatabaseAPI database;
  private final Monitors monitors;
  private final KernelTransactions transactions;
  private final TokenHolders tokens;
  private final List<Backlog> backlogs = new CopyOnWriteArrayList<>();

  CommitListener(GraphDatabaseAPI database) {
    this.database = database;
    this.monitors =
        database.getDependencyResolver().resolveDependency(Database.class).getMonitors();
    this.transactions =
        database.getDependencyResolver().resolveDependency(KernelTransactions.class);
    this.tokens = database.getDependencyResolver().resolveDependency(TokenHolders.class);
  }

  synchronized void add(Backlog backlog) {
    backlogs.add(backlog);
    if (backlogs.size() == 1) {
      monitors.addMonitorListener(this);
    }
  }

  synchronized void remove(Backlog backlog) {
    if (backlogs.remove(backlog) && backlogs.isEmpty()) {
      monitors.removeMonitorListener(this);
    }
  }

  /** Becomes true once the commits that are under way now have been handed over. */
  BooleanSupplier currentCommitsDone() {
    List<KernelTransactionHandle> current =
        transactions.executingTransactions().stream()
            .filter(KernelTransactionHandle::isClosing)
            .toList();
    return () -> current.stream().noneMatch(KernelTransactionHandle::isClosing);
  }

  @Override
  public void commit(KernelTransaction transaction) {
    try {
      if (transaction instanceof TxStateHolder writer && writer.hasTxStateWithChanges()) {
        handOver(transaction.getTransactionId(), writer);
      }
    } catch (RuntimeException | LinkageError | OutOfMemoryError unreadable) {
      // The write has succeeded, and its user must hear just that.
    }
  }

  private void handOver(long transaction, TxStateHolder writer) {
    List<Backlog> recipients = List.copyOf(backlogs);
    try (CommitReader reader = new CommitReader(database, tokens, writer.txState(), recipients)) {
      if (reader.readAll()) {
        for (int i = 0; i < recipients.size(); i++) {
          recipients.get(i).add(transaction, reader.changesFor(i));
        }
      } else {
        recipients.forEach(backlog -> backlog.drop(transaction));
      }
    }
  }

  @Override
  public void start(KernelTransaction transaction) {
    // Only commits change an index.
  }

  @Override
  public void rollback(KernelTransaction transaction, Throwable failure) {
    // Only commits change an index.
  }
}
