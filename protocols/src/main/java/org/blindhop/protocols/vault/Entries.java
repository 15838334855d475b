package org.blindhop.protocols.vault;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One version of a vault, as its host stores it. */
@FunctionalInterface
public interface Entries {
  Optional<byte[]> find(String place);

  /** For a place that another entry points to. */
  default byte[] get(String place) {
    return find(place).orElseThrow(Seal::damaged);
  }

  /**
   * These places at least, after one round trip at most. A list's place stands for all its buckets.
   */
  default Entries batch(List<String> places) {
    return this;
  }

  static Entries of(Map<String, byte[]> all) {
    return place -> Optional.ofNullable(all.get(place));
  }
}
