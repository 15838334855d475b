package org.blindhop.bridge.support;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Waiting that ends on time, on cancellation and on interruption. */
public final class Waits {
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** Waits no longer than it is told, and returns null if there is nothing yet. */
  public interface Attempt<T> {
    @Nullable T within(long nanos) throws InterruptedException;
  }

  private Waits() {}

  /** The attempt's first result, or none if the limit passes before. */
  public static <T> Optional<T> upTo(
      Duration limit, Cancellation cancellation, Attempt<T> attempt) {
    long start = System.nanoTime();
    long left = limit.toNanos();
    try {
      do {
        cancellation.check();
        T result = attempt.within(Math.min(left, SLICE_NANOS));
        if (result != null) {
          return Optional.of(result);
        }
        left = limit.toNanos() - (System.nanoTime() - start);
      } while (left > 0);
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Blindhop is stopping.");
    }
  }

  /** Whether a condition that nobody signals came true in time. */
  public static boolean until(
      Duration limit, Cancellation cancellation, BooleanSupplier condition) {
    return upTo(
            limit,
            cancellation,
            nanos -> {
              if (condition.getAsBoolean()) {
                return true;
              }
              Thread.sleep(1);
              return null;
            })
        .isPresent();
  }

  public static String describe(Duration limit) {
    return Text.number(limit.toMillis() / 1000.0) + " s";
  }
}
