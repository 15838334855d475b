package org.blindhop.plugin.catalog;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.data.Index;

/**
 * Folds an index's changes into its costly parts, on a thread of its own, so that neither commits
 * nor queries wait.
 */
final class Folder<I extends Index<I>> {
  /** It rests this many times as long as it worked, to leave writers and queries the processors. */
  private static final int REST_PER_WORK = 10;

  private static final Duration QUIET_AFTER = Duration.ofMillis(500);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(30);

  private final Maintainer<I> maintainer;
  private final Cancellation cancellation;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("index-fold"));
  private String lastVersion = "";
  private long lastChangeNanos;
  private volatile boolean busy;
  private volatile long restsUntilNanos = System.nanoTime();

  Folder(Maintainer<I> maintainer, Cancellation cancellation) {
    this.maintainer = maintainer;
    this.cancellation = cancellation;
  }

  /** For the follower's thread, which calls it now and then with the latest version. */
  void consider(I index) {
    long now = System.nanoTime();
    if (!index.version().equals(lastVersion)) {
      lastVersion = index.version();
      lastChangeNanos = now;
    }
    if (!busy
        && now - restsUntilNanos >= 0
        && index.wantsFold(now - lastChangeNanos > QUIET_AFTER.toNanos())) {
      busy = true;
      thread.execute(() -> fold(index));
    }
  }

  private void fold(I index) {
    long start = System.nanoTime();
    try {
      maintainer.fold(index, cancellation);
      restsUntilNanos = System.nanoTime() + REST_PER_WORK * (System.nanoTime() - start);
    } catch (RuntimeException | OutOfMemoryError e) {
      // Queries stay exact without a fold, and the delta's size shows that one is due.
      restsUntilNanos = System.nanoTime() + RETRY_AFTER.toNanos();
    } finally {
      busy = false;
    }
  }

  /** For after the follower has ended, and the cancellation has begun to throw. */
  void stop(Duration limit) {
    thread.shutdown();
    Waits.until(limit, Cancellation.NEVER, thread::isTerminated);
  }
}
