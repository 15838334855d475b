package org.blindhop.protocols.hops;

import java.util.HashMap;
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

  /**
   * The chunks of each base's delta at the first run after it was laid out. So much changes while
   * masks are made, and no fold would save it.
   */
  private final Map<SweepKind, Integer> unavoidable = new HashMap<>();

  /** What folding would have saved so far, in hops over a chunk. */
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
    unavoidable.remove(kind);
    return base;
  }

  /**
   * @param isNew the graph is another than at the last run of this kind
   */
  void noteRun(SweepKind kind, BankSweep sweep, boolean isNew) {
    int chunks = sweep.delta().map(delta -> delta.layer().shape().chunks()).orElse(0);
    if (isNew && chunks == 0) {
      return;
    }
    int floor = unavoidable.computeIfAbsent(kind, unused -> chunks);
    if (isNew) {
      strain += (long) MASK_COST * Math.max(0, chunks - floor);
    } else if (chunks > 0) {
      // Once the data rests, a fold saves each run the delta's rounds.
      strain += sweep.baseLayer().shape().chunks();
    }
  }
}
