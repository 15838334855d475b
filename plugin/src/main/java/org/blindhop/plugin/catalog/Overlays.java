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

/** The overlays of one database, in memory. Each user has their own, and sees no others. */
public final class Overlays {
  private record Id(String user, String name) {}

  private final Catalog<PublicIndex> publicGraphs;
  private final HeapBudget heap;
  private final Map<Id, Attached> attached = new ConcurrentHashMap<>();

  /**
   * A private graph, and its maps for the latest version of its public graph that a query has seen.
   */
  public final class Attached {
    private final String name;
    private final String publicGraph;
    private final BankGraph data;
    private volatile Optional<Overlay> laid = Optional.empty();
    private volatile int portalCount;
    private boolean dropped;

    private Attached(String name, String publicGraph, BankGraph data) {
      this.name = name;
      this.publicGraph = publicGraph;
      this.data = data;
    }

    private synchronized Overlay on(PublicIndex version, Cancellation cancellation) {
      Overlay overlay = laid.filter(old -> old.publicIndex().equals(version)).orElse(null);
      if (overlay == null) {
        MemoryEstimate estimate = Overlay.estimate(version, data);
        if (!dropped) {
          heap.claimPeak(
              this,
              "overlay",
              new Store.Counts(data.nodes().size(), data.relationshipCount()),
              estimate);
        }
        overlay = new Overlay(version, data, cancellation);
        portalCount = overlay.portalCount();
        laid = Optional.of(overlay);
      }
      return overlay;
    }

    private synchronized void release() {
      dropped = true;
      heap.release(this);
    }

    public String name() {
      return name;
    }

    public String publicGraph() {
      return publicGraph;
    }

    public BankGraph data() {
      return data;
    }

    public int portalCount() {
      return portalCount;
    }
  }

  Overlays(Catalog<PublicIndex> publicGraphs, HeapBudget heap) {
    this.publicGraphs = publicGraphs;
    this.heap = heap;
  }

  /** An overlay that is being replaced stays if the new one is refused. */
  public Attached attach(Caller caller, String publicGraph, BankGraph data, boolean replace) {
    Id id = new Id(caller.user(), caller.index());
    Attached fresh = new Attached(id.name(), publicGraph, data);
    try {
      fresh.on(publicGraphs.open(publicGraph, false, caller.cancellation()), caller.cancellation());
      Attached old = replace ? attached.put(id, fresh) : attached.putIfAbsent(id, fresh);
      if (old != null && !replace) {
        throw new IllegalArgumentException(
            "You already have an overlay named "
                + Text.quote(id.name())
                + ". Pass replace: true, or drop it first.");
      }
      if (old != null) {
        old.release();
      }
      return fresh;
    } catch (RuntimeException | Error e) {
      fresh.release();
      throw e;
    }
  }

  public Attached get(String user, String name) {
    Attached overlay = attached.get(new Id(user, name));
    if (overlay == null) {
      List<String> names = list(user).stream().map(Attached::name).toList();
      throw new IllegalArgumentException(
          "You have no overlay named %s. %s"
              .formatted(
                  Text.quote(name),
                  names.isEmpty()
                      ? "Attach one with blindhop.overlay.attach; none outlives a restart."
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
        publicGraphs.open(overlay.publicGraph, allowStale, caller.cancellation()),
        caller.cancellation());
  }

  public List<Attached> list(String user) {
    return attached.entrySet().stream()
        .filter(entry -> entry.getKey().user().equals(user))
        .map(Map.Entry::getValue)
        .sorted(Comparator.comparing(Attached::name))
        .toList();
  }

  public Optional<Attached> drop(String user, String name) {
    Optional<Attached> dropped = Optional.ofNullable(attached.remove(new Id(user, name)));
    dropped.ifPresent(Attached::release);
    return dropped;
  }

  /** An idle overlay must not keep a whole old version of its public graph in memory. */
  public void forgetOldVersions() {
    for (Attached overlay : attached.values()) {
      overlay.laid = overlay.laid.filter(laid -> laid.publicIndex().isCurrent());
    }
  }

  void dropAll() {
    attached.keySet().forEach(id -> drop(id.user(), id.name()));
  }
}
