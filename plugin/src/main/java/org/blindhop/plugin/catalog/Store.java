package org.blindhop.plugin.catalog;

import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.Projection;

/** A database, as far as indexes need it. */
public interface Store {
  /** How many nodes and relationships a projection can have at most. */
  record Counts(long nodes, long relationships) {}

  /** The commits to one projection, in order. */
  interface Feed extends AutoCloseable {
    /** Reads the whole projection. The result is exact only after the next {@link #changesUpTo}. */
    Mirror scan(Progress progress);

    /**
     * The changes of all commits since the last call or scan, up to a transaction. Empty if one of
     * them went unseen, so that only a scan can tell what it did.
     */
    Optional<List<Change>> changesUpTo(long transaction, Cancellation cancellation);

    /**
     * Runs on a writer's thread after a commit that changes the projection, so it must be quick. A
     * commit that comes by replication announces nothing, and shows only in {@link
     * Store#lastTransaction}.
     */
    void onChange(Runnable listener);

    /** How the latest commits were learned of and, if by a scan, why. Any thread may ask. */
    String follows();

    @Override
    void close();
  }

  String name();

  long lastTransaction();

  /** Throws if the projection names a label, type or property that the database has never had. */
  void checkNames(Projection projection);

  Counts count(Projection projection);

  Feed follow(Projection projection);
}
