package org.blindhop.plugin.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.blindhop.bridge.support.Cancellation;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;

/**
 * Gives a backlog the commits that no listener was told of, as on a cluster's followers, from the
 * transaction log. Whatever goes wrong there only leaves the gap, and so costs a scan.
 */
final class GapFiller {
  private final DependencyResolver database;
  private final Backlog backlog;

  /** Neo4j reads a whole commit into the heap, so a database's indexes take turns. */
  private final Object turn;

  private @Nullable TransactionLog log;

  GapFiller(DependencyResolver database, Backlog backlog, Object turn) {
    this.database = database;
    this.backlog = backlog;
    this.turn = turn;
  }

  /** Forgets all that is committed now. */
  void startOver() {
    try {
      log = new TransactionLog(database);
    } catch (RuntimeException | LinkageError otherInternals) {
      log = null;
    }
  }

  void skipTo(long transaction) {
    if (log != null) {
      log.skipTo(transaction);
    }
  }

  /** Empty if the missing commits tell nothing of how changes to the data can be followed. */
  Optional<Following> fillUpTo(long transaction, Cancellation cancellation) {
    if (backlog.hasDropped()) {
      return Optional.of(Following.TOO_MUCH);
    }
    if (log == null) {
      return Optional.of(Following.UNSUPPORTED);
    }
    try {
      synchronized (turn) {
        return log.readInto(backlog, transaction, cancellation);
      }
    } catch (NoSuchFileException pruned) {
      return Optional.of(Following.PRUNED);
    } catch (LinkageError otherInternals) {
      return Optional.of(Following.UNSUPPORTED);
    } catch (OutOfMemoryError tooLarge) {
      return Optional.of(Following.TOO_MUCH);
    } catch (IOException | RuntimeException unreadableOrCancelled) {
      // Its message is left out, since it may quote the data.
      cancellation.check();
      return Optional.of(Following.UNREADABLE);
    }
  }
}
