package org.blindhop.protocols.vault;

import java.util.Optional;

/** One version of a vault, as its host stores it. */
@FunctionalInterface
public interface Entries {
  Optional<byte[]> find(String place);

  /** For a place that another entry points to. */
  default byte[] get(String place) {
    return find(place).orElseThrow(Seal::damaged);
  }
}
