package org.blindhop.plugin.catalog;

import java.util.Optional;
import org.blindhop.plugin.hb.HbIndex;

/**
 * What an index can serve, as of a transaction. It has an index or a problem, or neither while it
 * is first built.
 *
 * @param problem may name keys and values, so it is for our own users only
 */
public record IndexState(long transaction, Optional<HbIndex> index, Optional<String> problem) {
  static final IndexState BUILDING = new IndexState(-1, Optional.empty(), Optional.empty());

  static IndexState ready(long transaction, HbIndex index) {
    return new IndexState(transaction, Optional.of(index), Optional.empty());
  }

  static IndexState failed(long transaction, String problem) {
    return new IndexState(transaction, Optional.empty(), Optional.of(problem));
  }

  IndexState at(long laterTransaction) {
    return new IndexState(laterTransaction, index, problem);
  }
}
