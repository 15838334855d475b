package org.blindhop.protocols.hops;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Succession;
import org.blindhop.protocols.oblivious.Lifetime;
import org.blindhop.protocols.oblivious.OwnedMap;

/**
 * The sweeps that were laid out for earlier graphs of a succession. They keep their masks, and a
 * later graph pays only for its delta.
 */
public final class Bases {
  /** A delta's masks, for a chunk, cost about so many times what one hop over it does. */
  private static final int MASK_COST = 16;

  /**
   * A base with its owner's routes, if that is us, and the size of the boundary that it was made
   * for.
   */
  record Base(Layer layer, Optional<SweepRoutes> routes, int boundary, Stocks stocks) {}

  private final Stocks stocks;
  private final Map<SweepKind, Base> bases = new LinkedHashMap<>();

  /** What deltas have cost so far, in hops over a chunk. */
  private long strain;

  private Bases(Stocks stocks) {
    this.stocks = stocks;
  }

  public static Bases of(Succession succession) {
    return succession.memo().get(Bases.class, () -> new Bases(succession.stocks()));
  }

  public List<SweepKind> kinds() {
    return List.copyOf(bases.keySet());
  }

  /**
   * Whether deltas have by now cost more than new bases would. It follows from public sizes alone.
   */
  public boolean areWorthFolding() {
    return strain
        > MASK_COST
            * bases.values().stream().mapToLong(base -> base.layer().shape().chunks()).sum();
  }

  Optional<Base> find(SweepKind kind) {
    return Optional.ofNullable(bases.get(kind));
  }

  Base replace(JointGraph graph, SweepKind kind, SweepShape shape, Optional<SweepRoutes> routes) {
    find(kind).ifPresent(old -> stocks.drop(old.stocks()));
    Stocks own = new Stocks();
    stocks.include(own);
    Base base =
        new Base(
            Layer.of(
                new OwnedMap.Maker(kind.owner(), graph.session(), own, Lifetime.LONG),
                shape,
                routes),
            routes,
            graph.shapes().of(kind.owner()).boundary(),
            own);
    bases.put(kind, base);
    return base;
  }

  void noteNewDelta(SweepShape delta) {
    strain += (long) MASK_COST * delta.chunks();
  }

  /** A delta also costs a run more rounds, and a pass over the base's switches. */
  void noteRunWithDelta(SweepShape base) {
    strain += base.chunks();
  }
}
