package org.blindhop.plugin.sketch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.data.BankGraph;

/**
 * One version's exact labels or, where they do not fit, its sketches, with the heap that labels
 * hold.
 */
final class Coverage {
  /** Files hold these names. */
  enum Kind {
    /** From a release that had no labels, so they are still to be tried. */
    UNTRIED,
    SKETCHES,
    LABELS,
    /** Exact too, but ranked as the graph was at its last build. */
    GROWN_LABELS;

    boolean isExact() {
      return this == LABELS || this == GROWN_LABELS;
    }
  }

  private final Sketches sketches;
  private final Kind kind;

  /** Those that this version must give back. Guarded by {@code this}, like {@link #released}. */
  private final List<LabelMemory.Lease> leases = new ArrayList<>();

  private boolean released;

  private final LabelMemory.Lease lease;
  private final Lock ranking = new ReentrantLock();
  private boolean reranked;
  private Optional<Sketches> canonical = Optional.empty();

  private Coverage(Sketches sketches, Kind kind, LabelMemory.Lease lease) {
    this.sketches = sketches;
    this.kind = kind;
    this.lease = lease;
    leases.add(lease);
  }

  /** {@code known} are sketches of this graph, for the case that labels do not fit. */
  static Coverage build(
      BankGraph graph, PublicSettings settings, Optional<Sketches> known, Progress progress) {
    LabelMemory.Lease lease = settings.memory().lease();
    return HubLabels.build(graph, settings.concurrency(), lease, progress)
        .map(labels -> new Coverage(labels, Kind.LABELS, lease))
        .orElseGet(
            () ->
                new Coverage(
                    known.orElseGet(
                        () ->
                            SketchBuilder.build(
                                graph.inner().forward(), settings.sketchSize(), progress)),
                    Kind.SKETCHES,
                    lease));
  }

  static Coverage restore(
      BankGraph graph, PublicSettings settings, Sketches saved, Kind kind, Progress progress) {
    if (kind == Kind.UNTRIED) {
      return build(graph, settings, Optional.of(saved), progress);
    }
    LabelMemory.Lease lease = settings.memory().lease();
    if (!kind.isExact() || HubLabels.fit(saved, lease)) {
      return new Coverage(saved, kind, lease);
    }
    lease.resize(0);
    return new Coverage(
        SketchBuilder.build(graph.inner().forward(), settings.sketchSize(), progress),
        Kind.SKETCHES,
        lease);
  }

  Sketches sketches() {
    return sketches;
  }

  Kind kind() {
    return kind;
  }

  /** The next version's, which takes the lease with it. Empty if labels have outgrown the heap. */
  synchronized Optional<Coverage> handOver(Sketches grown, boolean sameArcs) {
    if (released || (kind.isExact() && !HubLabels.fit(grown, lease))) {
      return Optional.empty();
    }
    leases.remove(lease);
    return Optional.of(
        new Coverage(grown, kind.isExact() && !sameArcs ? Kind.GROWN_LABELS : kind, lease));
  }

  /**
   * The labels that a build gives. Grown ones are built anew, once, beside those that serve
   * overlays.
   */
  Optional<Sketches> canonical(BankGraph graph, PublicSettings settings, Progress progress) {
    if (kind != Kind.GROWN_LABELS) {
      return Optional.of(sketches).filter(Sketches::isExact);
    }
    lock(progress);
    try {
      if (!reranked) {
        LabelMemory.Lease more = settings.memory().lease();
        canonical = HubLabels.build(graph, settings.concurrency(), more, progress);
        reranked = true;
        hold(more);
      }
      return canonical;
    } finally {
      ranking.unlock();
    }
  }

  /** A query that waits for another's build can still be cancelled. */
  private void lock(Progress progress) {
    boolean locked = false;
    while (!locked) {
      locked = Waits.until(Duration.ofMinutes(1), () -> progress.advance(0), ranking::tryLock);
    }
  }

  private synchronized void hold(LabelMemory.Lease more) {
    leases.add(more);
    if (released) {
      release();
    }
  }

  synchronized void release() {
    released = true;
    leases.forEach(each -> each.resize(0));
    leases.clear();
  }
}
