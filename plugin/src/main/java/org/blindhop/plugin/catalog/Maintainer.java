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
  private final IndexKind<I> kind;
  private final Definition definition;
  private final Store store;
  private final Store.Feed feed;
  private final HeapBudget heap;
  private final Tasks tasks;
  private Optional<Mirror> mirror = Optional.empty();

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
              return build(transaction, saved.get(), progress);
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
        .map(grown -> IndexState.ready(transaction, grown).warningOf(mirror.orElseThrow()))
        .orElseGet(() -> rebuild(transaction, cancellation));
  }

  /** Builds from the mirror, which must be as of {@code transaction}. */
  IndexState<I> rebuild(long transaction, Cancellation cancellation) {
    return withHeap(
        mirrorCounts(),
        "rebuild",
        cancellation,
        progress -> build(transaction, Optional.empty(), progress));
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

  private IndexState<I> build(long transaction, Optional<Index.Saved<I>> saved, Progress progress) {
    try {
      progress.phase("projection", 1);
      BankGraph graph =
          BankGraph.of(
              definition.projection(),
              mirror.orElseThrow(),
              saved.map(Index.Saved::keys).orElse(List.of()));
      return IndexState.ready(
              transaction,
              saved
                  .flatMap(old -> old.restoreOnto(graph, progress))
                  .orElseGet(() -> kind.build(definition, graph, progress)))
          .warningOf(mirror.orElseThrow());
    } catch (BadDataException e) {
      return IndexState.<I>failed(transaction, String.valueOf(e.getMessage()))
          .warningOf(mirror.orElseThrow());
    }
  }

  private IndexState<I> withHeap(
      Store.Counts counts,
      String job,
      Cancellation cancellation,
      Function<Progress, IndexState<I>> work) {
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
    mirror = Optional.empty();
    heap.release(this);
  }
}
