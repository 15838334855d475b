package org.blindhop.plugin.catalog;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;

/** The builds that are under way in one database. */
public final class Tasks {
  /** How far a build is. {@code total} is zero before its first phase. */
  public record Status(
      String index, String job, String phase, long done, long total, Duration elapsed) {}

  private final Set<Task> running = ConcurrentHashMap.newKeySet();

  public List<Status> list() {
    return running.stream()
        .map(Task::status)
        .sorted(Comparator.comparing(Status::elapsed).reversed())
        .toList();
  }

  public <T> T run(
      String index, String job, Cancellation cancellation, Function<Progress, T> work) {
    Task task = new Task(index, job, cancellation);
    running.add(task);
    try {
      return work.apply(task);
    } finally {
      running.remove(task);
    }
  }

  private static final class Task implements Progress {
    private final String index;
    private final String job;
    private final Cancellation cancellation;
    private final long startNanos = System.nanoTime();
    private String phase = "starting";
    private long done;
    private long total;

    Task(String index, String job, Cancellation cancellation) {
      this.index = index;
      this.job = job;
      this.cancellation = cancellation;
    }

    @Override
    public synchronized void phase(String name, long steps) {
      cancellation.check();
      phase = name;
      done = 0;
      total = steps;
    }

    @Override
    public synchronized void advance(long steps) {
      cancellation.check();
      done += steps;
    }

    synchronized Status status() {
      return new Status(
          index,
          job,
          phase,
          Math.min(done, total),
          total,
          Duration.ofNanos(System.nanoTime() - startNanos));
    }
  }
}
