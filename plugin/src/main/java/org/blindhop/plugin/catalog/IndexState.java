package org.blindhop.plugin.catalog;

import java.util.List;
import java.util.Optional;
import org.blindhop.plugin.data.Mirror;

/**
 * What an index can serve, as of a transaction. It has an index or a problem, or neither while it
 * is first built.
 *
 * @param problem may name keys and values, so it is for our own users only
 * @param warnings what looks wrong in the data; as private as the problem
 */
public record IndexState<I>(
    long transaction, Optional<I> index, Optional<String> problem, List<String> warnings) {
  static <I> IndexState<I> building() {
    return new IndexState<>(-1, Optional.empty(), Optional.empty(), List.of());
  }

  static <I> IndexState<I> ready(long transaction, I index) {
    return new IndexState<>(transaction, Optional.of(index), Optional.empty(), List.of());
  }

  static <I> IndexState<I> failed(long transaction, String problem) {
    return new IndexState<>(transaction, Optional.empty(), Optional.of(problem), List.of());
  }

  IndexState<I> at(long laterTransaction) {
    return new IndexState<>(laterTransaction, index, problem, warnings);
  }

  IndexState<I> warningOf(Mirror mirror) {
    return new IndexState<>(transaction, index, problem, mirror.warnings());
  }
}
