package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.OrTree;
import org.blindhop.protocols.oblivious.OwnedMap;

/**
 * Takes some sweeps one hop on, in the same rounds. It stops at the OR trees, so that the caller's
 * own can share those rounds too.
 */
final class SweepPass {
  private final Session session;
  private final List<BankSweep> sweeps;
  private final int lanes;

  /** Each sweep's base, and after it its delta if it has one. */
  private final List<Layer> layers = new ArrayList<>();

  private final List<Planes> inputs = new ArrayList<>();

  /** A state has the owner's boundary, and then {@link BankSweep#hidden}. */
  SweepPass(Session session, List<BankSweep> sweeps, List<Planes> states, int lanes) {
    this.session = session;
    this.sweeps = sweeps;
    this.lanes = lanes;
    List<OwnedMap.Use> takes = new ArrayList<>();
    for (int i = 0; i < sweeps.size(); i++) {
      BankSweep sweep = sweeps.get(i);
      Planes state = states.get(i);
      sweep
          .delta()
          .ifPresent(
              delta -> takes.add(delta.take().on(state.slice(0, sweep.baseEnd() + delta.size()))));
    }
    Iterator<Planes> taken = OwnedMap.apply(session, takes).iterator();
    for (int i = 0; i < sweeps.size(); i++) {
      BankSweep sweep = sweeps.get(i);
      Planes state = states.get(i);
      layers.add(sweep.baseLayer());
      inputs.add(
          state
              .slice(0, sweep.base().boundary())
              .append(state.slice(sweep.boundary(), sweep.baseEnd())));
      sweep
          .delta()
          .ifPresent(
              delta -> {
                layers.add(delta.layer());
                inputs.add(
                    taken
                        .next()
                        .append(state.slice(sweep.baseEnd() + delta.size(), state.length())));
              });
    }
  }

  /** Carries the vertices along the arcs, and gives a tree for each layer and lane. */
  List<OrTree.Filled> trees() {
    List<Planes> slots = forEachLayer(i -> layers.get(i).fan().on(inputs.get(i)));
    List<OrTree.Filled> trees = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      for (int lane = 0; lane < lanes; lane++) {
        trees.add(
            new OrTree.Filled(
                layers.get(i).shape().tree(),
                Planes.unflatten(slots.get(i).plane(lane), Fan.SLOTS),
                layers.get(i).off()));
      }
    }
    return trees;
  }

  /** Takes the nodes of those trees, and gives each sweep's new state. */
  List<Planes> finish(Iterator<Bits> nodes) {
    Iterator<Planes> results =
        forEachLayer(
                i ->
                    layers
                        .get(i)
                        .results()
                        .on(Planes.build(lanes, lane -> nodes.next()).append(inputs.get(i))))
            .iterator();
    List<Planes> byBase = new ArrayList<>();
    List<Planes> patched = new ArrayList<>();
    List<Planes> chains = new ArrayList<>();
    List<OwnedMap.Use> putBacks = new ArrayList<>();
    for (BankSweep sweep : sweeps) {
      Planes state = widened(sweep, results.next());
      byBase.add(state);
      sweep
          .delta()
          .ifPresent(
              delta -> {
                Planes own = results.next();
                putBacks.add(delta.putBack().on(own.slice(0, delta.size())));
                chains.add(own.slice(delta.size(), own.length()));
                patched.add(state);
              });
    }
    if (patched.isEmpty()) {
      return byBase;
    }
    Planes either =
        session
            .gates()
            .or(Planes.concat(patched), Planes.concat(OwnedMap.apply(session, putBacks)));
    for (int i = 0, next = 0, from = 0; i < sweeps.size(); i++) {
      if (sweeps.get(i).delta().isPresent()) {
        int to = from + byBase.get(i).length();
        byBase.set(i, either.slice(from, to).append(chains.get(next++)));
        from = to;
      }
    }
    return byBase;
  }

  /** A base's vertices at their places in the state, with zeros for those that it does not know. */
  private Planes widened(BankSweep sweep, Planes byBase) {
    int known = sweep.base().boundary();
    return Planes.concat(
        List.of(
            byBase.slice(0, known),
            Planes.zeros(lanes, sweep.boundary() - known),
            byBase.slice(known, byBase.length()),
            Planes.zeros(lanes, sweep.delta().map(BankSweep.Delta::size).orElse(0))));
  }

  private List<Planes> forEachLayer(IntFunction<OwnedMap.Use> use) {
    return OwnedMap.apply(session, IntStream.range(0, layers.size()).mapToObj(use).toList());
  }
}
