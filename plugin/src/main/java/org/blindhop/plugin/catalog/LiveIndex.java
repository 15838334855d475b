package org.blindhop.plugin.catalog;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.data.Index;
import org.jspecify.annotations.Nullable;

/**
 * An index that follows its database's commits, on a thread of its own. Queries take one immutable
 * version and keep it, whatever is committed meanwhile.
 */
public final class LiveIndex<I extends Index<I>> {
  /** For commits that announce nothing: those to other data, and those that went unseen. */
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private static final Duration SHORTEST_REST = Duration.ofMillis(20);
  private static final Duration LONGEST_BURST = Duration.ofSeconds(10);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
  private static final Duration LONGEST_REST = Duration.ofSeconds(30);

  /**
   * While nobody waits, it rests this many times as long as it worked, to leave writers the
   * processor.
   */
  private static final int REST_PER_WORK = 10;

  private final Definition definition;
  private final Store store;
  private final Maintainer<I> maintainer;
  private final Folder<I> folder;
  private final OperatorLog log;
  private final ExecutorService follower =
      Executors.newSingleThreadExecutor(Threads.named("index"));
  // A waiting query ends a rest; news of a commit ends only the idling after it.
  private final Semaphore demand = new Semaphore(0);
  private final Semaphore news = new Semaphore(0);
  private volatile IndexState<I> state;
  private volatile boolean stopped;

  /** The latest transaction that a query has waited for. */
  private volatile long wanted;

  LiveIndex(
      Definition definition,
      Store store,
      Maintainer<I> maintainer,
      IndexState<I> state,
      OperatorLog log) {
    this.definition = definition;
    this.store = store;
    this.maintainer = maintainer;
    this.folder = new Folder<>(maintainer, this::checkStopped);
    this.state = state;
    this.log = log;
  }

  /** Starts to follow. An index that is not built yet first tries {@code saved}. */
  void start(Supplier<Optional<Index.Saved<I>>> saved) {
    maintainer.onChange(() -> signal(news));
    follower.execute(
        () -> {
          boolean sound =
              state.index().isPresent()
                  || step(() -> maintainer.fromStore("load", saved, this::checkStopped));
          Duration rest = Duration.ZERO;
          while (pause(demand, sound ? rest : RETRY_AFTER)
              && pause(news, sound ? LOOK_EVERY : Duration.ZERO)) {
            letBurstPass();
            long start = System.nanoTime();
            sound = catchUp(sound);
            long restNanos = REST_PER_WORK * (System.nanoTime() - start);
            rest =
                Duration.ofNanos(
                    Math.min(LONGEST_REST.toNanos(), Math.max(SHORTEST_REST.toNanos(), restNanos)));
          }
        });
  }

  /**
   * While commits keep coming and no query waits, taking them in one by one would only slow the
   * writers.
   */
  private void letBurstPass() {
    long start = System.nanoTime();
    try {
      do {
        news.drainPermits();
      } while (wanted <= state.transaction()
          && !demand.tryAcquire(SHORTEST_REST.toNanos(), TimeUnit.NANOSECONDS)
          && news.availablePermits() > 0
          && System.nanoTime() - start < LONGEST_BURST.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean catchUp(boolean sound) {
    boolean stepped =
        step(() -> sound && isCaughtUp() ? state : maintainer.catchUp(state, this::checkStopped));
    state.index().filter(index -> !stopped).ifPresent(folder::consider);
    return stepped;
  }

  /** Publishes the next state. Returns false after a failure that is not the data's. */
  private boolean step(Supplier<IndexState<I>> next) {
    try {
      publish(next.get());
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      maintainer.forget();
      if (!stopped) {
        publish(
            IndexState.failed(
                store.lastTransaction(),
                "It could not be brought up to date. " + Text.sentence(e.toString())));
      }
      return false;
    }
  }

  private synchronized void publish(IndexState<I> next) {
    if (next.problem().isPresent() && state.problem().isEmpty()) {
      log.warn(
          "The %s %s in the database %s cannot serve queries. %s.list() says why."
              .formatted(
                  maintainer.kind().noun(),
                  Text.quote(definition.name()),
                  Text.quote(store.name()),
                  maintainer.kind().procedures()));
    }
    if (!state.index().equals(next.index())) {
      state.index().ifPresent(Index::retire);
    }
    state = next;
    notifyAll();
  }

  private static void signal(Semaphore semaphore) {
    if (semaphore.availablePermits() == 0) {
      semaphore.release();
    }
  }

  private void hurry() {
    signal(demand);
    signal(news);
  }

  private boolean pause(Semaphore until, Duration time) {
    try {
      // An earlier wait may have used up the signal that came with a stop.
      if (!stopped && until.tryAcquire(time.toNanos(), TimeUnit.NANOSECONDS)) {
        until.drainPermits();
      }
      return !stopped;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private void checkStopped() {
    if (stopped) {
      throw new CancellationException();
    }
  }

  /**
   * A version with all that was committed before this call or, if {@code allowStale}, the latest.
   * Empty if the index is dropped or replaced meanwhile.
   */
  Optional<I> await(boolean allowStale, Duration limit, Cancellation cancellation) {
    long needed = allowStale ? 0 : store.lastTransaction();

    String name = maintainer.kind().noun() + " " + Text.quote(definition.name());
    String behind =
        "%s has not caught up with its commits after %s. Try again, or pass allowStale: true."
            .formatted(name, Waits.describe(limit));
    IndexState<I> reached =
        Waits.upTo(limit, cancellation, nanos -> stateAsOf(needed, nanos))
            .orElseThrow(
                () ->
                    new IndexUnavailableException(
                        "The " + behind + " blindhop.listProgress() shows how far it is.",
                        "Its " + behind));
    if (stopped) {
      return Optional.empty();
    }
    if (reached.problem().isPresent()) {
      throw new IndexUnavailableException(
          "The %s cannot be used until this is mended: %s".formatted(name, reached.problem().get()),
          "Its " + name + " has a problem that its operator must mend.");
    }
    return reached.index();
  }

  private synchronized @Nullable IndexState<I> stateAsOf(long transaction, long waitNanos)
      throws InterruptedException {
    if (state.transaction() < transaction && !stopped) {
      wanted = Math.max(wanted, transaction);
      hurry();
      TimeUnit.NANOSECONDS.timedWait(this, waitNanos);
    }
    return state.transaction() >= transaction || stopped ? state : null;
  }

  public Definition definition() {
    return definition;
  }

  public String follows() {
    return maintainer.follows();
  }

  public IndexState<I> state() {
    return state;
  }

  /** Gives the follower a moment, since a commit to other data does not wake it. */
  public boolean catchesUpAtOnce() {
    long needed = store.lastTransaction();
    return Waits.upTo(SHORTEST_REST, Cancellation.NEVER, nanos -> stateAsOf(needed, nanos))
        .isPresent();
  }

  /**
   * The transactions that the database has committed and the index has not taken in, whatever they
   * changed.
   */
  public long transactionsBehind() {
    return Math.max(0, store.lastTransaction() - state.transaction());
  }

  private boolean isCaughtUp() {
    return state.transaction() >= store.lastTransaction();
  }

  /**
   * Returns the last version. The follower is asked, not interrupted, as it may be reading the
   * store.
   */
  Optional<I> stop() {
    stopped = true;
    hurry();
    follower.shutdown();
    Waits.until(LONGEST_REST, Cancellation.NEVER, follower::isTerminated);
    folder.stop(LONGEST_REST);
    maintainer.close();
    state.index().ifPresent(Index::retire);
    return state.index();
  }
}
