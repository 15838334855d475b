package org.blindhop.plugin.catalog;

import java.util.Optional;

/**
 * What an index can serve, as of a transaction. It has an index or a problem, or neither while it
 * is first built.
 *
 * @param problem may name keys and values, so it is for our own users only
 */
public record IndexState<I>(long transaction, Optional<I> index, Optional<String> problem) {
  static <I> IndexState<I> building() {
    return new IndexState<>(-1, Optional.empty(), Optional.empty());
  }

  static <I> IndexState<I> ready(long transaction, I index) {
    return new IndexState<>(transaction, Optional.of(index), Optional.empty());
  }

  static <I> IndexState<I> failed(long transaction, String problem) {
    return new IndexState<>(transaction, Optional.empty(), Optional.of(problem));
  }

  IndexState<I> at(long laterTransaction) {
    return new IndexState<>(laterTransaction, index, problem);
  }
}
