package org.blindhop.plugin.store;

import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** What a caller has written and not yet committed, which no index sees. */
public final class OwnWrites {
  private static final String WARNING =
      "This transaction has writes that no index sees, since an index holds committed data only. To include them, commit first and call again.";

  private OwnWrites() {}

  /** Some warnings, and one more if the transaction has writes. */
  public static List<String> addedTo(List<String> warnings, Transaction transaction) {
    boolean hasWrites =
        ((InternalTransaction) transaction).kernelTransaction() instanceof TxStateHolder holder
            && holder.hasTxStateWithChanges()
            && holder.txState().hasDataChanges();
    return hasWrites ? Stream.concat(warnings.stream(), Stream.of(WARNING)).toList() : warnings;
  }
}
