package org.blindhop.bridge.connection;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Waits;
import org.blindhop.bridge.wire.Wire;

/**
 * Lets a fixed number of runs go at once, and a fixed number wait their turn for a limited time.
 */
public final class RunGate {
  /** A place among the running. */
  private interface Pass {
    void release();
  }

  private final int concurrentRuns;
  private final int queuedRuns;
  private final Duration longestWait;
  private final Semaphore running;
  private final Semaphore admitted;

  public RunGate(int concurrentRuns, int queuedRuns, Duration longestWait) {
    this.concurrentRuns = concurrentRuns;
    this.queuedRuns = queuedRuns;
    this.longestWait = longestWait;
    this.running = new Semaphore(concurrentRuns, true);
    this.admitted = new Semaphore(concurrentRuns + queuedRuns);
  }

  /**
   * Throws what {@code busy} makes of the reason, if the queue is full or the turn does not come.
   */
  public <T> T inTurn(
      Cancellation cancellation, Function<String, RuntimeException> busy, Supplier<T> work) {
    Pass pass = enter(longestWait, cancellation).orElseThrow(() -> busy.apply(busy()));
    try {
      return work.get();
    } finally {
      pass.release();
    }
  }

  /** For a peer's request, which is declined if we are too busy. */
  public void inTurn(Wire wire, Runnable work) {
    inTurn(
        wire.whileOpen(),
        Declined::new,
        () -> {
          work.run();
          return true;
        });
  }

  /** Returns false, and does nothing, unless a place is free now. */
  boolean ifFree(Runnable work) {
    Optional<Pass> pass = enter(Duration.ZERO, Cancellation.NEVER);
    try {
      pass.ifPresent(unused -> work.run());
      return pass.isPresent();
    } finally {
      pass.ifPresent(Pass::release);
    }
  }

  /** Empty if the queue is full or the turn did not come in time. */
  private Optional<Pass> enter(Duration limit, Cancellation cancellation) {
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

  private String busy() {
    return ("Too many queries at once: %d may run and %d may wait. Try again, or raise"
            + " server.blindhop.max_concurrent_runs or max_queued_runs.")
        .formatted(concurrentRuns, queuedRuns);
  }

  public int running() {
    return concurrentRuns - running.availablePermits();
  }

  public int waiting() {
    return running.getQueueLength();
  }
}
