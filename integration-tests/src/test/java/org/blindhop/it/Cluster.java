package org.blindhop.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.internal.id.IdGeneratorFactory;
import org.neo4j.internal.kernel.api.exceptions.TransactionFailureException;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.impl.api.CompleteTransaction;
import org.neo4j.kernel.impl.api.TransactionCommitProcess;
import org.neo4j.kernel.impl.api.txid.IdStoreTransactionIdGenerator;
import org.neo4j.kernel.impl.transaction.CommittedCommandBatchRepresentation;
import org.neo4j.kernel.impl.transaction.log.CommandBatchCursor;
import org.neo4j.kernel.impl.transaction.log.LogPosition;
import org.neo4j.kernel.impl.transaction.log.LogicalTransactionStore;
import org.neo4j.kernel.impl.transaction.log.TransactionCommitmentFactory;
import org.neo4j.kernel.impl.transaction.tracing.TransactionWriteEvent;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;
import org.neo4j.storageengine.api.StorageEngine;
import org.neo4j.storageengine.api.TransactionApplicationMode;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.storageengine.api.cursor.StoreCursors;
import org.neo4j.storageengine.api.enrichment.ApplyEnrichmentStrategy;
import org.neo4j.storageengine.api.enrichment.EnrichmentMode;

/**
 * Two Community servers that stand in for a cluster. The leader's commits are copied from its log
 * and applied to the follower as Enterprise does it, so that no listener hears of them.
 */
final class Cluster implements AutoCloseable {
  Bank leader;
  Bank follower;

  /** Enterprise's database option txLogEnrichment. */
  volatile EnrichmentMode enrichment = EnrichmentMode.FULL;

  private LogPosition copiedUpTo;

  /** Neo4j offers what a global extension makes to each of its databases. */
  private final class EnrichmentExtension extends ExtensionFactory<EnrichmentExtension.Needs> {
    interface Needs {}

    EnrichmentExtension() {
      super(ExtensionType.GLOBAL, "enrichment");
    }

    @Override
    public Lifecycle newInstance(ExtensionContext context, Needs nothing) {
      return new Strategy();
    }
  }

  private final class Strategy extends LifecycleAdapter implements ApplyEnrichmentStrategy {
    @Override
    public EnrichmentMode check() {
      return enrichment;
    }
  }

  /** Starts the two, which must be new. */
  Cluster(Bank leader, Bank follower) {
    this.leader = leader;
    this.follower = follower;
    for (Bank member : members()) {
      // Each would free the ids of deleted records by itself, even those that the other has reused.
      member.settings.put(
          GraphDatabaseInternalSettings.id_controller_maintenance_interval.name(), "1h");
      member.start(new EnrichmentExtension());
    }
    copiedUpTo = endOfLog();
  }

  static Cluster withoutPeers(Path directory) {
    Bank first = new Bank("first", directory.resolve("first"));
    Bank second = new Bank("second", directory.resolve("second"));
    first.settings.clear();
    second.settings.clear();
    return new Cluster(first, second);
  }

  List<Bank> members() {
    return List.of(leader, follower);
  }

  void write(String cypher, Object... arguments) {
    leader.run(cypher, arguments);
    replicate();
  }

  void replicate() {
    try (CommandBatchCursor commits =
        leader.dependency(LogicalTransactionStore.class).getCommandBatches(copiedUpTo)) {
      while (commits.next()) {
        apply(commits.get());
        copiedUpTo = commits.position();
      }
    } catch (IOException | TransactionFailureException e) {
      throw new IllegalStateException(e);
    }
  }

  private void apply(CommittedCommandBatchRepresentation commit)
      throws TransactionFailureException {
    try (StoreCursors cursors =
        follower.dependency(StorageEngine.class).createStorageCursors(CursorContext.NULL_CONTEXT)) {
      follower
          .dependency(TransactionCommitProcess.class)
          .commit(
              new CompleteTransaction(
                  commit,
                  CursorContext.NULL_CONTEXT,
                  cursors,
                  follower.dependency(TransactionCommitmentFactory.class).newCommitment(),
                  new IdStoreTransactionIdGenerator(follower.dependency(TransactionIdStore.class))),
              TransactionWriteEvent.NULL,
              TransactionApplicationMode.EXTERNAL);
    }
  }

  void changeLeader() {
    replicate();
    Bank former = leader;
    leader = follower;
    follower = former;
    // The new leader may take ids that the old one has left over.
    for (Bank member : members()) {
      member.dependency(IdGeneratorFactory.class).clearCache(false, CursorContext.NULL_CONTEXT);
    }
    copiedUpTo = endOfLog();
  }

  private LogPosition endOfLog() {
    return leader.dependency(TransactionIdStore.class).getLastClosedBatch().logPosition();
  }

  @Override
  public void close() {
    members().forEach(Bank::close);
  }
}
