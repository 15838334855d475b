package org.blindhop.bridge.query;

import java.util.Optional;
import org.blindhop.bridge.support.Cancellation;

/** Where the bridge finds the indexes that peers ask about. */
@FunctionalInterface
public interface IndexSource {
  /** Why an index cannot be used. The message goes to the peer, so it names nothing private. */
  final class Unavailable extends RuntimeException {
    public Unavailable(String message) {
      super(message);
    }
  }

  /**
   * Returns a version with everything committed so far, or the latest if {@code allowStale}.
   *
   * @param database empty for the default database
   * @throws Unavailable if there is none
   */
  SharedIndex open(
      Optional<String> database, String index, boolean allowStale, Cancellation cancellation);
}
