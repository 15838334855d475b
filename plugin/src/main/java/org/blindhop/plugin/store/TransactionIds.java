package org.blindhop.plugin.store;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import org.neo4j.storageengine.api.TransactionIdStore;

/** A database's transaction ids, under the names that each Neo4j release has for them. */
final class TransactionIds {
  private static final Set<String> LAST_APPLIED =
      Set.of("getLastClosedTransactionId", "getHighestGapFreeClosedTransactionId");

  private final TransactionIdStore ids;
  private final Method lastApplied;

  TransactionIds(TransactionIdStore ids) {
    this.ids = ids;
    this.lastApplied =
        Arrays.stream(TransactionIdStore.class.getMethods())
            .filter(method -> LAST_APPLIED.contains(method.getName()))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "This Neo4j release is not supported: it does not tell which transactions are applied."));
  }

  long lastCommitted() {
    return ids.getLastCommittedTransactionId();
  }

  /** All transactions up to this one can be seen in the store. */
  long lastApplied() {
    try {
      return (Long) lastApplied.invoke(ids);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Neo4j's transaction ids cannot be read.", e);
    }
  }
}
