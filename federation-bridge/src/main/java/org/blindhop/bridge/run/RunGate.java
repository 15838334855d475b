package org.blindhop.bridge.run;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;

/**
 * Lets a fixed number of runs go at once, and a fixed number wait their turn for a limited time.
 */
final class RunGate {
  /** A place among the running. */
  interface Pass {
    void release();
  }

  private final Limits limits;
  private final Semaphore running;
  private final Semaphore admitted;

  RunGate(Limits limits) {
    this.limits = limits;
    this.running = new Semaphore(limits.concurrentRuns(), true);
    this.admitted = new Semaphore(limits.concurrentRuns() + limits.queuedRuns());
  }

  /** Empty if the queue is full or the turn did not come in time. */
  Optional<Pass> enter(Duration limit, Cancellation cancellation) {
    if (!admitted.tryAcquire()) {
      return Optional.empty();
    }
    Optional<Pass> pass = Optional.empty();
    try {
      pass =
          Waits.upTo(
              limit,
              cancellation,
              nanos -> running.tryAcquire(nanos, TimeUnit.NANOSECONDS) ? this::leave : null);
      return pass;
    } finally {
      if (pass.isEmpty()) {
        admitted.release();
      }
    }
  }

  private void leave() {
    running.release();
    admitted.release();
  }

  String busy() {
    return ("Too many queries at once: %d may run and %d may wait. Try again, or raise"
            + " server.blindhop.max_concurrent_runs or max_queued_runs.")
        .formatted(limits.concurrentRuns(), limits.queuedRuns());
  }

  int running() {
    return limits.concurrentRuns() - running.availablePermits();
  }

  int waiting() {
    return running.getQueueLength();
  }
}
