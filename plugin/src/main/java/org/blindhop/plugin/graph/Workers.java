package org.blindhop.plugin.graph;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Threads;

/** A few threads for one build. Each has a number, so that it can keep scratch space of its own. */
public final class Workers implements AutoCloseable {
  /** One item of work. */
  public interface Job {
    void run(int worker, int item);
  }

  private final int count;
  private final ExecutorService helpers = Executors.newCachedThreadPool(Threads.named("build"));

  public Workers(int count) {
    this.count = count;
  }

  public int count() {
    return count;
  }

  /** Runs the items from {@code from} up to {@code to}. The first failure stops the rest. */
  public void forEach(int from, int to, Job job) {
    AtomicInteger next = new AtomicInteger(from);
    IntConsumer drain =
        worker -> {
          try {
            for (int item = next.getAndIncrement(); item < to; item = next.getAndIncrement()) {
              job.run(worker, item);
            }
          } finally {
            next.set(to);
          }
        };
    List<CompletableFuture<Void>> others =
        IntStream.range(1, Math.min(count, to - from))
            .mapToObj(worker -> CompletableFuture.runAsync(() -> drain.accept(worker), helpers))
            .toList();
    drain.accept(0);
    try {
      others.forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    Threads.stop(helpers);
  }
}
