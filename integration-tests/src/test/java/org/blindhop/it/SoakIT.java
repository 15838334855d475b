package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.blindhop.it.Banks.remote;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.blindhop.benchmark.Relay;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Many queries beside a writer, over a link that keeps breaking. -Dsoak.queries sets their number.
 */
@Tag("long")
class SoakIT extends WithBanks {
  private static final int QUERIES = Integer.getInteger("soak.queries", 200);
  private static final int CALLERS = 3;
  private static final int QUERIES_PER_FAULT = 50;

  /**
   * The distance is the weight of a relationship that only ever gets heavier, and commits know no
   * other order.
   */
  private final AtomicLong committed = new AtomicLong(1);

  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger errors = new AtomicInteger();

  @Test
  void noWrongAnswerAndAFlatHeap() throws IOException {
    banks.load("a1-a2:0 a2-b1:0 b1-b2:1 b2-b9:0").buildWeighted();
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Relay relay = new Relay(b.port(), Duration.ZERO)) {
      a.trust(b, relay.port(), Banks.RULES);

      soak(QUERIES / 4, relay, threads);
      long early = heapAfterCollection();
      soak(QUERIES, relay, threads);
      long late = heapAfterCollection();

      System.out.printf(
          "Soak: %d queries, %d commits, %d clean errors, heap %d MB then %d MB%n",
          QUERIES, committed.get(), errors.get(), early >> 20, late >> 20);
      assertThat(errors.get()).isLessThan(QUERIES / 5);
      assertThat(late - early).isLessThan(24L << 20);
    } finally {
      threads.shutdownNow();
    }
  }

  private void soak(int upTo, Relay relay, ExecutorService threads) {
    CompletableFuture<?> callers =
        CompletableFuture.allOf(
            Stream.generate(() -> CompletableFuture.runAsync(() -> askUntil(upTo, relay), threads))
                .limit(CALLERS)
                .toArray(CompletableFuture[]::new));
    while (!Waits.until(Duration.ofMillis(100), Cancellation.NEVER, callers::isDone)) {
      b.run(
          "MATCH (:N {key: 'b1'})-[r]->(v:N {key: 'b2'}) SET r.weight = $0 WITH v OPTIONAL MATCH (old:N {spare: true}) DETACH DELETE old",
          committed.get() + 1);
      committed.incrementAndGet();
      b.run("MATCH (v:N {key: 'b9'}) CREATE (v)-[:R {weight: 1}]->(:N {key: 'bx', spare: true})");
    }
    callers.join();
  }

  private void askUntil(int upTo, Relay relay) {
    for (int query = started.getAndIncrement(); query < upTo; query = started.getAndIncrement()) {
      if (query % QUERIES_PER_FAULT == 0) {
        relay.inject(Relay.Fault.CUT, new Random(query).nextInt(300));
      }
      long least = committed.get();
      try {
        Object distance =
            banks.distance("a1", remote("b9"), Map.of("maxDistance", 60_000, "stop", "full"));
        assertThat((Double) distance).isBetween((double) least, committed.get() + 1.0);
      } catch (RuntimeException e) {
        assertThat(e).hasMessageContaining("The peer 'bank-b'");
        errors.incrementAndGet();
      }
    }
  }

  private static long heapAfterCollection() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
