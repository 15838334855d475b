package org.blindhop.plugin.vault;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;

/** Lets one change of a vault run at a time, in the order of arrival. */
final class Turns {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final Semaphore changing = new Semaphore(1, true);

  <T> T take(Cancellation cancellation, Supplier<T> change) {
    if (Waits.upTo(
            LONGEST_WAIT,
            cancellation,
            nanos -> changing.tryAcquire(nanos, TimeUnit.NANOSECONDS) ? true : null)
        .isEmpty()) {
      throw new IllegalStateException("Too many updates of this vault are waiting. Try again.");
    }
    try {
      return change.get();
    } finally {
      changing.release();
    }
  }
}
