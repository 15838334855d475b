package org.blindhop.plugin.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.sketch.PublicIndex;

/**
 * The overlays of one database, which outlast a restart. Each user has their own, and sees no
 * others.
 */
public final class Overlays {
  private record Id(String user, String name) {}

  private final Catalog<PublicIndex> publicGraphs;
  private final HeapBudget heap;
  private final OverlayFiles files;
  private final Map<Id, Attached> attached = new ConcurrentHashMap<>();
  private boolean closed;

  /**
   * A private graph, and its maps for the latest version of its public graph that a query has seen.
   */
  public final class Attached {
    private final OverlaySummary summary;

    /** It is from before the last start, and its graph stays in its file until a query needs it. */
    private final boolean restored;

    private Optional<BankGraph> data;
    private volatile Optional<Overlay> laid = Optional.empty();
    private volatile int portalCount;
    private boolean dropped;

    private Attached(OverlaySummary summary, Optional<BankGraph> data) {
      this.summary = summary;
      this.restored = data.isEmpty();
      this.data = data;
      this.portalCount = summary.portalCount();
    }

    private synchronized Overlay on(PublicIndex version, Cancellation cancellation) {
      Overlay overlay = laid.filter(old -> old.publicIndex().equals(version)).orElse(null);
      if (overlay == null) {
        BankGraph graph = data.orElseGet(() -> files.load(summary));
        if (graph.projection().normalizeKeys() != version.graph().projection().normalizeKeys()) {
          throw new IllegalArgumentException(
              "The overlay %s and its public graph differ in normalizeKeys, so their keys would not meet. Attach it again."
                  .formatted(Text.quote(summary.name())));
        }
        MemoryEstimate estimate = Overlay.estimate(version, graph);
        if (!dropped) {
          heap.claimPeak(
              this,
              "overlay",
              new Store.Counts(summary.nodeCount(), summary.relationshipCount()),
              estimate);
        }
        data = Optional.of(graph);
        overlay = new Overlay(version, graph, cancellation);
        portalCount = overlay.portalCount();
        laid = Optional.of(overlay);
      }
      return overlay;
    }

    private synchronized void release() {
      dropped = true;
      heap.release(this);
    }

    public OverlaySummary summary() {
      return summary;
    }

    public int portalCount() {
      return portalCount;
    }
  }

  Overlays(
      Catalog<PublicIndex> publicGraphs,
      HeapBudget heap,
      OverlayFiles files,
      List<OverlaySummary> stored) {
    this.publicGraphs = publicGraphs;
    this.heap = heap;
    this.files = files;
    for (OverlaySummary summary : stored) {
      Attached overlay = new Attached(summary, Optional.empty());
      heap.keepPlace(overlay);
      attached.put(new Id(summary.user(), summary.name()), overlay);
    }
  }

  /**
   * An overlay that is being replaced stays if the new one is refused. One from before the last
   * start needs no {@code replace}, so that a script which attaches after each start works.
   */
  public Attached attach(Caller caller, String publicGraph, BankGraph data, boolean replace) {
    PublicIndex version = publicGraphs.open(publicGraph, false, caller.cancellation());
    Attached fresh =
        new Attached(
            new OverlaySummary(
                caller.user(),
                caller.index(),
                publicGraph,
                data.nodes().size(),
                data.relationshipCount(),
                Overlay.portalCountOf(version, data),
                data.roundedWeights()),
            Optional.of(data));
    try {
      fresh.on(version, caller.cancellation());
      install(fresh, data, replace).ifPresent(Attached::release);
      return fresh;
    } catch (RuntimeException | Error e) {
      fresh.release();
      throw e;
    }
  }

  /** Returns the one that it replaces. Files and names change under one lock, so they agree. */
  private synchronized Optional<Attached> install(Attached fresh, BankGraph data, boolean replace) {
    Id id = new Id(fresh.summary.user(), fresh.summary.name());
    Attached old = attached.get(id);
    if (closed) {
      throw new IllegalStateException(
          "The database is stopping. Attach the overlay when it runs again.");
    }
    if (old != null && !old.restored && !replace) {
      throw new IllegalArgumentException(
          "You already have an overlay named "
              + Text.quote(id.name())
              + ". Pass replace: true, or drop it first.");
    }
    files.save(fresh.summary, data);
    return Optional.ofNullable(attached.put(id, fresh));
  }

  public Attached get(String user, String name) {
    Attached overlay = attached.get(new Id(user, name));
    if (overlay == null) {
      List<String> names = list(user).stream().map(each -> each.summary.name()).toList();
      throw new IllegalArgumentException(
          "You have no overlay named %s. %s"
              .formatted(
                  Text.quote(name),
                  names.isEmpty()
                      ? "Attach one with blindhop.overlay.attach."
                      : Text.suggestion(name, names)));
    }
    return overlay;
  }

  /**
   * The overlay on a public graph with all that was committed before this call or, if {@code
   * allowStale}, the latest.
   */
  public Overlay open(Caller caller, boolean allowStale) {
    Attached overlay = get(caller.user(), caller.index());
    return overlay.on(
        publicGraphs.open(overlay.summary.publicGraph(), allowStale, caller.cancellation()),
        caller.cancellation());
  }

  public List<Attached> list(String user) {
    return attached.entrySet().stream()
        .filter(entry -> entry.getKey().user().equals(user))
        .map(Map.Entry::getValue)
        .sorted(Comparator.comparing(overlay -> overlay.summary.name()))
        .toList();
  }

  public Optional<Attached> drop(String user, String name) {
    Optional<Attached> dropped = remove(new Id(user, name));
    dropped.ifPresent(Attached::release);
    return dropped;
  }

  private synchronized Optional<Attached> remove(Id id) {
    Optional.ofNullable(attached.get(id)).ifPresent(overlay -> files.delete(overlay.summary));
    return Optional.ofNullable(attached.remove(id));
  }

  /** An idle overlay must not keep a whole old version of its public graph in memory. */
  public void forgetOldVersions() {
    for (Attached overlay : attached.values()) {
      overlay.laid = overlay.laid.filter(laid -> laid.publicIndex().isCurrent());
    }
  }

  /** The files stay. */
  synchronized void close() {
    closed = true;
    attached.values().forEach(Attached::release);
    attached.clear();
  }
}
