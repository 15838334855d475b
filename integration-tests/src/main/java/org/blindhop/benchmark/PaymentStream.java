package org.blindhop.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Threads;
import org.blindhop.protocols.Party;

/**
 * Random payments that both banks book, each from the same seed. Half cross the cut. The payee's
 * bank books one up to 2 s after the payer's, and each bank deletes it 10 s after booking it, with
 * a stub that nothing else needs.
 */
final class PaymentStream {
  static final Duration TICK = Duration.ofMillis(50);
  static final int LONGEST_DELAY_TICKS = 40;
  static final int LIFETIME_TICKS = 200;

  record Transfer(int payer, int payee, int delayTicks) {}

  private final SplitGraph graph;
  private final int perTick;

  PaymentStream(SplitGraph graph, int perSecond) {
    this.graph = graph;
    this.perTick = (int) (perSecond * TICK.toMillis() / 1000);
  }

  List<Transfer> startingAt(int tick) {
    SplittableRandom random = new SplittableRandom(tick);
    List<Transfer> transfers = new ArrayList<>();
    while (tick >= 0 && transfers.size() < perTick) {
      int payer = random.nextInt(graph.nodes);
      int payee = random.nextInt(graph.nodes);
      boolean crosses = graph.owner(payer) != graph.owner(payee);
      if (payer != payee && crosses == (transfers.size() % 2 == tick % 2)) {
        transfers.add(
            new Transfer(payer, payee, crosses ? random.nextInt(1, LONGEST_DELAY_TICKS) : 0));
      }
    }
    return transfers;
  }

  /** One bank's writer, with a commit at each tick. */
  final class Writer {
    private final Party bank;
    private final MemoryIndex data;
    private final Map<Integer, List<Transfer>> toBook = new HashMap<>();
    private final Map<Integer, List<Runnable>> toDelete = new HashMap<>();
    private final Map<Integer, Integer> usesOfNewStubs = new HashMap<>();
    private final AtomicInteger ticks = new AtomicInteger();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private Optional<Future<?>> writing = Optional.empty();

    Writer(Party bank, MemoryIndex data) {
      this.bank = bank;
      this.data = data;
    }

    void start() {
      writing =
          Optional.of(
              thread.scheduleAtFixedRate(this::commit, 0, TICK.toMillis(), TimeUnit.MILLISECONDS));
    }

    private void commit() {
      int tick = ticks.get();
      for (Transfer transfer : startingAt(tick)) {
        int due = tick + (graph.owner(transfer.payer()) == bank ? 0 : transfer.delayTicks());
        toBook.computeIfAbsent(due, unused -> new ArrayList<>()).add(transfer);
      }
      toDelete.put(
          tick + LIFETIME_TICKS,
          Objects.requireNonNullElse(toBook.remove(tick), List.<Transfer>of()).stream()
              .flatMap(transfer -> book(transfer).stream())
              .toList());
      Objects.requireNonNullElse(toDelete.remove(tick), List.<Runnable>of()).forEach(Runnable::run);
      data.commit();
      ticks.incrementAndGet();
    }

    /** Returns its deletion, if it concerns this bank. */
    private Optional<Runnable> book(Transfer transfer) {
      int far = graph.owner(transfer.payer()) == bank ? transfer.payee() : transfer.payer();
      boolean hasNewStub = !data.has(far) || usesOfNewStubs.containsKey(far);
      OptionalLong id = graph.book(transfer.payer(), transfer.payee(), Payment.PLAIN, bank, data);
      if (id.isEmpty()) {
        return Optional.empty();
      }
      if (hasNewStub) {
        usesOfNewStubs.merge(far, 1, Integer::sum);
      }
      return Optional.of(
          () -> {
            data.remove(id.getAsLong());
            if (hasNewStub && usesOfNewStubs.merge(far, -1, Integer::sum) == 0) {
              usesOfNewStubs.remove(far);
              data.removeNode(far);
            }
          });
    }

    /** How many are committed. */
    int ticks() {
      if (writing.orElseThrow().isDone()) {
        throw new IllegalStateException("The writer has failed.");
      }
      return ticks.get();
    }

    void stop() {
      Threads.stop(thread);
    }
  }
}
