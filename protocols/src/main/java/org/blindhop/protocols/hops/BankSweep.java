package org.blindhop.protocols.hops;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.Lifetime;
import org.blindhop.protocols.oblivious.OwnedMap;
import org.blindhop.protocols.oblivious.Placement;
import org.blindhop.protocols.oblivious.Selection;

/**
 * One hop along one party's private arcs, as both parties hold it: a base, and a delta if the graph
 * has changed since the base was laid out.
 */
record BankSweep(
    Party owner, int boundary, Bases.Base base, Layer baseLayer, Optional<Delta> delta) {
  private static final long MAX_SLOTS = 1L << 30;

  /**
   * It takes {@code size} vertices out of the state and puts them back. Only the owner has routes.
   */
  record Delta(
      int size, Layer layer, OwnedMap take, OwnedMap putBack, Optional<DeltaRoutes> routes) {}

  private static final class Known {
    final Map<SweepKind, Optional<BankSweep>> sweeps = new HashMap<>();
  }

  /**
   * Both parties call this at once, with at most one kind for each owner. On first use each owner
   * tells its sweep's shape. Empty if one is too large, by itself or for so many lanes.
   */
  static Optional<Map<Party, BankSweep>> of(JointGraph graph, List<SweepKind> kinds, int lanes) {
    JointGraph whole = graph.whole().orElse(graph);
    Map<SweepKind, Optional<BankSweep>> known = whole.memo().get(Known.class, Known::new).sweeps;
    List<SweepKind> lacking = kinds.stream().filter(kind -> !known.containsKey(kind)).toList();
    known.putAll(SweepAgreement.on(whole, lacking));
    Map<Party, BankSweep> sweeps = new EnumMap<>(Party.class);
    for (SweepKind kind : kinds) {
      Optional<BankSweep> found =
          requireNonNull(known.get(kind))
              .filter(
                  sweep ->
                      (long) lanes * Fan.SLOTS * sweep.baseLayer.shape().chunks() <= MAX_SLOTS);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      BankSweep sweep = found.get();
      Bases.of(graph.succession()).noteRun(kind, sweep, lacking.contains(kind));
      sweeps.put(kind.owner(), graph.whole().isPresent() ? sweep.thinnedTo(graph, kind) : sweep);
    }
    return Optional.of(sweeps);
  }

  static BankSweep fresh(Party owner, Bases.Base base) {
    return new BankSweep(owner, base.boundary(), base, base.layer(), Optional.empty());
  }

  static BankSweep patched(
      JointGraph graph,
      Party owner,
      Bases.Base base,
      int size,
      SweepShape shape,
      Optional<DeltaRoutes> routes) {
    OwnedMap.Maker maker =
        new OwnedMap.Maker(owner, graph.session(), graph.stocks(), Lifetime.SHORT);
    int boundary = graph.shapes().of(owner).boundary();
    int state = boundary + base.layer().shape().vertices() - base.boundary() + size;
    Selection take = new Selection(state, size);
    Placement putBack = new Placement(size, state);
    return new BankSweep(
        owner,
        boundary,
        base,
        base.layer()
            .switchedBy(owner, graph.session().self(), () -> routes.orElseThrow().baseSwitches),
        Optional.of(
            new Delta(
                size,
                Layer.of(maker, shape, routes.map(found -> found.sweep)),
                maker.routing(take, () -> take.route(routes.orElseThrow().places)),
                maker.routing(putBack, () -> putBack.route(routes.orElseThrow().places)),
                routes)));
  }

  /** A filter only sets switches, so that no size tells what passes it. */
  private BankSweep thinnedTo(JointGraph graph, SweepKind kind) {
    Party self = graph.session().self();
    Supplier<Arcs> arcs = () -> kind.ourArcsIn(graph).arcs();
    return new BankSweep(
        owner,
        boundary,
        base,
        baseLayer.switchedBy(
            owner,
            self,
            () ->
                delta
                    .flatMap(Delta::routes)
                    .map(routes -> routes.baseSwitchesFor(arcs.get()))
                    .orElseGet(() -> base.routes().orElseThrow().switchesFor(arcs.get()))),
        delta.map(
            old ->
                new Delta(
                    old.size(),
                    old.layer()
                        .switchedBy(
                            owner,
                            self,
                            () -> old.routes().orElseThrow().deltaSwitchesFor(arcs.get())),
                    old.take(),
                    old.putBack(),
                    old.routes())));
  }

  /** The state's length up to the end of the base's hidden vertices. */
  int baseEnd() {
    return boundary + baseLayer.shape().vertices() - base.boundary();
  }

  /**
   * The state after the boundary: the base's hidden vertices, the spares and the delta's chains.
   */
  int hidden() {
    return baseEnd() - boundary + delta.map(some -> some.layer().shape().vertices()).orElse(0);
  }

  /** Has the masks provide for so many hops. */
  void expect(int hops) {
    baseLayer.expect(hops);
    delta.ifPresent(
        some -> {
          some.layer().expect(hops);
          some.take().expect(hops);
          some.putBack().expect(hops);
        });
  }
}
