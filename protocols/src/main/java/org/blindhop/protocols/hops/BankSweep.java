package org.blindhop.protocols.hops;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.PrivateRouting;

/** One hop along one party's private arcs, as both parties hold it, with its masks. */
record BankSweep(Party owner, SweepShape shape, PrivateRouting fan, PrivateRouting results) {
  private static final long MAX_SLOTS = 1L << 30;

  /** Names a sweep. */
  record Kind(Party owner, boolean backwards, Reach reach) {}

  private static final class Known {
    final Map<Kind, Optional<BankSweep>> sweeps = new HashMap<>();
  }

  /**
   * Both parties call this at once, with at most one kind for each owner. On first use each owner
   * tells its sweep's shape. Empty if one is too large, by itself or for so many lanes.
   */
  static Optional<Map<Party, BankSweep>> of(JointGraph graph, List<Kind> kinds, int lanes) {
    Map<Kind, Optional<BankSweep>> known = graph.memo().get(Known.class, Known::new).sweeps;
    List<Kind> fresh = kinds.stream().filter(kind -> !known.containsKey(kind)).toList();
    if (!fresh.isEmpty()) {
      Party self = graph.session().self();
      Optional<SweepRoutes> ours =
          fresh.stream()
              .filter(kind -> kind.owner() == self)
              .findFirst()
              .flatMap(
                  kind ->
                      SweepRoutes.of(
                          kind.backwards() ? graph.ours().reversed() : graph.ours(), kind.reach()));
      Optional<SweepShape> theirs = swapShapes(graph, ours.map(SweepRoutes::shape));
      for (Kind kind : fresh) {
        Optional<SweepShape> shape = kind.owner() == self ? ours.map(SweepRoutes::shape) : theirs;
        known.put(kind, shape.map(found -> create(graph, kind.owner(), found, ours)));
      }
    }
    Map<Party, BankSweep> sweeps = new EnumMap<>(Party.class);
    kinds.forEach(
        kind ->
            requireNonNull(known.get(kind))
                .filter(sweep -> (long) lanes * Fan.SLOTS * sweep.shape.chunks() <= MAX_SLOTS)
                .ifPresent(sweep -> sweeps.put(kind.owner(), sweep)));
    return Optional.of(sweeps).filter(all -> all.size() == kinds.size());
  }

  private static Optional<SweepShape> swapShapes(JointGraph graph, Optional<SweepShape> ours) {
    Session session = graph.session();
    int[] sizes =
        session
            .opener()
            .swapSizes(
                ours.map(SweepShape::vertices).orElse(0), ours.map(SweepShape::chunks).orElse(0));
    if (sizes[0] == 0) {
      return Optional.empty();
    }
    PartShape part = graph.shapes().of(session.self().other());
    if (sizes[0] < part.boundary() || sizes[1] < sizes[0] || sizes[1] > SweepShape.MAX_CHUNKS) {
      throw new AbortException("The peer announced a sweep that cannot be.");
    }
    return Optional.of(new SweepShape(sizes[0], sizes[1], part.vertices()));
  }

  private static BankSweep create(
      JointGraph graph, Party owner, SweepShape shape, Optional<SweepRoutes> ours) {
    return new BankSweep(
        owner,
        shape,
        PrivateRouting.ownedBy(
            owner, graph.session(), graph.stocks(), shape.fan(), () -> ours.orElseThrow().fan()),
        PrivateRouting.ownedBy(
            owner,
            graph.session(),
            graph.stocks(),
            shape.results(),
            () -> ours.orElseThrow().results()));
  }

  /** Has refills provide for so many hops. */
  void expect(int hops) {
    fan.expect(hops);
    results.expect(hops);
  }
}
