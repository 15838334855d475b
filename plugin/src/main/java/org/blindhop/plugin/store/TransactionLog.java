package org.blindhop.plugin.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.blindhop.bridge.support.Cancellation;
import org.neo4j.common.DependencyResolver;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.transaction.CommittedCommandBatchRepresentation;
import org.neo4j.kernel.impl.transaction.log.CommandBatchCursor;
import org.neo4j.kernel.impl.transaction.log.LogPosition;
import org.neo4j.kernel.impl.transaction.log.LogicalTransactionStore;
import org.neo4j.storageengine.api.CommandBatch;
import org.neo4j.storageengine.api.StorageCommand;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.storageengine.api.enrichment.CaptureMode;
import org.neo4j.storageengine.api.enrichment.Enrichment;
import org.neo4j.storageengine.api.enrichment.EnrichmentCommand;
import org.neo4j.token.TokenHolders;
import org.neo4j.values.ElementIdMapper;

/**
 * One index's place in the transaction log, at first its end. It rests on Neo4j's internals, so
 * only {@link GapFiller} may use it.
 */
final class TransactionLog {
  /** Every commit after {@code transaction} lies after {@code position}. */
  private record Bookmark(long transaction, LogPosition position) {}

  private final LogicalTransactionStore log;
  private final TransactionIdStore ids;
  private final TokenHolders tokens;
  private final ElementIdMapper elementIds;
  private Bookmark place;

  /** Under steady writes the end is always ahead of the index, so it is kept until that passes. */
  private Bookmark earlierEnd;

  TransactionLog(DependencyResolver database) {
    this.log = database.resolveDependency(LogicalTransactionStore.class);
    this.ids = database.resolveDependency(TransactionIdStore.class);
    this.tokens = database.resolveDependency(TokenHolders.class);
    this.elementIds = database.resolveDependency(Database.class).getElementIdMapper();
    this.place = end(ids);
    this.earlierEnd = place;
  }

  private static Bookmark end(TransactionIdStore ids) {
    // In this order, since commits go on between the two.
    LogPosition position = ids.getLastClosedBatch().logPosition();
    return new Bookmark(ids.getLastCommittedTransactionId(), position);
  }

  /** Moves on without reading, so that a leader that becomes a follower is not far behind. */
  void skipTo(long transaction) {
    Bookmark end = end(ids);
    Bookmark passed = end.transaction() <= transaction ? end : earlierEnd;
    if (passed.transaction() <= transaction) {
      place = passed.transaction() >= place.transaction() ? passed : place;
      earlierEnd = end;
    }
  }

  /**
   * Adds the commits that a backlog lacks, up to one that is in the store, and stops at the first
   * that only a scan can tell. Empty if they only created names, which needs no enrichment.
   */
  Optional<Following> readInto(Backlog backlog, long transaction, Cancellation cancellation)
      throws IOException {
    Optional<Following> outcome = Optional.empty();
    try (CommandBatchCursor entries = log.getCommandBatches(place.position())) {
      while (entries.next()) {
        cancellation.check();
        CommittedCommandBatchRepresentation entry = entries.get();
        if (backlog.lacks(entry.txId())) {
          if (createsOnlyNames(entry.commandBatch())) {
            backlog.put(entry.txId(), List.of());
          } else {
            outcome = Optional.of(read(entry, backlog));
            if (outcome.get() != Following.TRANSACTION_LOG) {
              return outcome;
            }
          }
        }
        if (entry.txId() >= transaction) {
          place =
              entry.txId() == transaction ? new Bookmark(transaction, entries.position()) : place;
          break;
        }
      }
    }
    return backlog.isCompleteUpTo(transaction) ? outcome : Optional.of(Following.UNREADABLE);
  }

  private static boolean createsOnlyNames(CommandBatch commands) {
    return isWhole(commands)
        && StreamSupport.stream(commands.spliterator(), false)
            .allMatch(StorageCommand.TokenCommand.class::isInstance);
  }

  private static boolean isWhole(CommandBatch commands) {
    return commands.isFirst() && commands.isLast() && !commands.isRollback();
  }

  private Following read(CommittedCommandBatchRepresentation entry, Backlog backlog)
      throws IOException {
    if (!isWhole(entry.commandBatch())) {
      return Following.TOO_MUCH;
    }
    for (StorageCommand command : entry.commandBatch()) {
      if (command instanceof EnrichmentCommand enriched
          && enriched.enrichment().metadata().captureMode() == CaptureMode.FULL) {
        try (Enrichment.Read enrichment = EnrichmentCommand.extractForReading(enriched)) {
          if (enrichment.numberOfEntities() >= Backlog.MAX_WEIGHT) {
            return Following.TOO_MUCH;
          }
          LoggedCommit commit = new LoggedCommit(enrichment, tokens, elementIds);
          backlog.put(entry.txId(), commit.changesTo(backlog.projection));
          return backlog.hasDropped() ? Following.TOO_MUCH : Following.TRANSACTION_LOG;
        }
      }
    }
    return Following.NOT_ENRICHED;
  }
}
