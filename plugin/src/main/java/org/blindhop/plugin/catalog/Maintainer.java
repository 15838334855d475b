package org.blindhop.plugin.catalog;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BadDataException;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;

/**
 * Brings one index from state to state, by the cheapest way that is exact. One thread at a time.
 */
final class Maintainer<I extends Index<I>> implements AutoCloseable {
  /** The job of a user's own build. */
  static final String BUILD = "build";

  private final IndexKind<I> kind;
  private final Definition definition;
  private final Store store;
  private final Store.Feed feed;
  private final HeapBudget heap;
  private final Tasks tasks;
  private volatile Optional<Mirror> mirror = Optional.empty();

  /** The last version, which a rebuild follows even if the data was bad in between. */
  private Optional<I> latest = Optional.empty();

  Maintainer(IndexKind<I> kind, Definition definition, Surroundings surroundings) {
    this.kind = kind;
    this.definition = definition;
    this.store = surroundings.store();
    this.heap = surroundings.heap();
    this.tasks = surroundings.tasks();
    this.feed = store.follow(definition.projection());
  }

  /** Reads the store anew. {@code saved} is used if it turns out to be of the same graph. */
  IndexState<I> fromStore(
      String job, Supplier<Optional<Index.Saved<I>>> saved, Cancellation cancellation) {
    mirror = Optional.empty();
    return withHeap(
        store.count(definition.projection()),
        job,
        cancellation,
        progress -> {
          while (true) {
            Mirror scanned = feed.scan(progress);
            long transaction = store.lastTransaction();
            Optional<List<Change>> overlapping = feed.changesUpTo(transaction, cancellation);
            if (overlapping.isPresent()) {
              scanned.apply(overlapping.get());
              mirror = Optional.of(scanned);
              return build(transaction, saved.get(), job.equals(BUILD), progress);
            }
          }
        });
  }

  /** The state with all that is committed now. */
  IndexState<I> catchUp(IndexState<I> state, Cancellation cancellation) {
    long transaction = store.lastTransaction();
    Optional<List<Change>> changes =
        mirror.isEmpty() ? Optional.empty() : feed.changesUpTo(transaction, cancellation);
    if (changes.isEmpty()) {
      return fromStore("rescan", () -> state.index().map(Index::saved), cancellation);
    }
    Mirror.Effect effect = mirror.orElseThrow().apply(changes.get());
    // An effect says what changed in a sound graph. What mends a broken one may not show in it.
    if (state.index().isPresent() ? effect.isEmpty() : changes.get().isEmpty()) {
      return state.at(transaction).warningOf(mirror.orElseThrow());
    }
    return state
        .index()
        .flatMap(index -> index.grow(effect))
        .map(grown -> ready(transaction, grown))
        .orElseGet(() -> rebuild(transaction, cancellation));
  }

  /** Builds from the mirror, which must be as of {@code transaction}. */
  private IndexState<I> rebuild(long transaction, Cancellation cancellation) {
    return withHeap(
        mirrorCounts(),
        "rebuild",
        cancellation,
        progress -> build(transaction, Optional.empty(), false, progress));
  }

  /** Unlike all else here, it may run beside the other methods. */
  void fold(I index, Cancellation cancellation) {
    withHeap(
        mirrorCounts(),
        "fold",
        cancellation,
        progress -> {
          index.fold(definition.concurrency(), progress);
          return index;
        });
  }

  private IndexState<I> ready(long transaction, I index) {
    latest = Optional.of(index);
    return IndexState.ready(transaction, index).warningOf(mirror.orElseThrow());
  }

  IndexKind<I> kind() {
    return kind;
  }

  String follows() {
    return feed.follows();
  }

  void onChange(Runnable listener) {
    feed.onChange(listener);
  }

  /** After an unforeseen failure nothing in memory is trusted. */
  void forget() {
    mirror = Optional.empty();
    heap.keepPlace(this);
  }

  private IndexState<I> build(
      long transaction, Optional<Index.Saved<I>> saved, boolean isNew, Progress progress) {
    try {
      progress.phase("projection", 1);
      BankGraph graph =
          BankGraph.of(
              definition.projection(),
              mirror.orElseThrow(),
              saved.map(Index.Saved::keys).orElse(List.of()));
      Index.Source<I> source = new Index.Source<>(graph, mirror.orElseThrow(), latest, isNew);
      return ready(
          transaction,
          saved
              .flatMap(old -> old.restoreOnto(source, progress))
              .orElseGet(() -> kind.build(definition, source, progress)));
    } catch (BadDataException e) {
      return IndexState.<I>failed(transaction, String.valueOf(e.getMessage()))
          .warningOf(mirror.orElseThrow());
    }
  }

  private <T> T withHeap(
      Store.Counts counts, String job, Cancellation cancellation, Function<Progress, T> work) {
    heap.claimPeak(this, kind.noun(), counts, kind.estimate(definition, counts));
    try {
      return tasks.run(definition.name(), job, cancellation, work);
    } finally {
      heap.settle(this, kind.estimate(definition, mirrorCounts()));
    }
  }

  private Store.Counts mirrorCounts() {
    return mirror
        .map(data -> new Store.Counts(data.nodeCount(), data.relationshipCount()))
        .orElse(new Store.Counts(0, 0));
  }

  @Override
  public void close() {
    feed.close();
    latest.ifPresent(Index::close);
    mirror = Optional.empty();
    heap.release(this);
  }
}
