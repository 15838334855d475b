package org.blindhop.protocols.hops;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;

/**
 * The one round in which each owner says whether its sweep is a new base or a delta, and its shape.
 */
final class SweepAgreement {
  /** In place of a delta's size. */
  private static final int NEW_BASE = 0;

  /** In place of a sweep's vertices. */
  private static final int TOO_LARGE = 0;

  private SweepAgreement() {}

  /** Both parties run this at once, with at most one kind for each owner. */
  static Map<SweepKind, Optional<BankSweep>> on(JointGraph graph, List<SweepKind> kinds) {
    if (kinds.isEmpty()) {
      return Map.of();
    }
    Party self = graph.session().self();
    Bases bases = Bases.of(graph.succession());
    Optional<SweepKind> own = kinds.stream().filter(kind -> kind.owner() == self).findFirst();
    Optional<DeltaRoutes> delta =
        own.flatMap(
            kind ->
                bases
                    .find(kind)
                    .flatMap(
                        base ->
                            DeltaRoutes.of(
                                base.routes().orElseThrow(),
                                base.boundary(),
                                kind.ourArcsIn(graph),
                                kind.reach())));
    Optional<SweepRoutes> routes =
        delta
            .map(found -> found.sweep)
            .or(() -> own.flatMap(kind -> SweepRoutes.of(kind.ourArcsIn(graph), kind.reach())));
    int[] ours = {
      delta.map(found -> found.places.length).orElse(NEW_BASE),
      routes.map(found -> found.shape.vertices()).orElse(TOO_LARGE),
      routes.map(found -> found.shape.chunks()).orElse(0)
    };
    int[] theirs = graph.session().opener().swapSizes(ours);

    Map<SweepKind, Optional<BankSweep>> sweeps = new HashMap<>();
    for (SweepKind kind : kinds) {
      sweeps.put(
          kind,
          kind.owner() == self
              ? create(graph, kind, ours, routes, delta)
              : create(graph, kind, theirs, Optional.empty(), Optional.empty()));
    }
    return sweeps;
  }

  private static Optional<BankSweep> create(
      JointGraph graph,
      SweepKind kind,
      int[] sizes,
      Optional<SweepRoutes> routes,
      Optional<DeltaRoutes> delta) {
    int deltaSize = sizes[0];
    int vertices = sizes[1];
    int chunks = sizes[2];
    if (vertices == TOO_LARGE) {
      return Optional.empty();
    }
    Bases bases = Bases.of(graph.succession());
    PartShape part = graph.shapes().of(kind.owner());
    require(chunks >= vertices && chunks <= SweepShape.MAX_CHUNKS);
    if (deltaSize == NEW_BASE) {
      require(vertices >= part.boundary());
      SweepShape shape = new SweepShape(vertices, chunks, part.vertices());
      return Optional.of(BankSweep.fresh(kind.owner(), bases.replace(graph, kind, shape, routes)));
    }
    Optional<Bases.Base> base =
        bases
            .find(kind)
            .filter(
                old -> old.boundary() <= part.boundary() && chunks < old.layer().shape().chunks());
    require(base.isPresent() && deltaSize > 0 && vertices >= deltaSize);
    SweepShape shape = new SweepShape(vertices, chunks, deltaSize);
    return Optional.of(
        BankSweep.patched(graph, kind.owner(), base.orElseThrow(), deltaSize, shape, delta));
  }

  private static void require(boolean possible) {
    if (!possible) {
      throw new AbortException("The peer announced a sweep that cannot be.");
    }
  }
}
