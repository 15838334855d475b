package org.blindhop.protocols.hops;

import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.OrTree;
import org.blindhop.protocols.oblivious.OwnedMap;

/**
 * One set of private arcs as both parties hold it, with its masks.
 *
 * @param off if some of its arcs may be out of use
 */
record Layer(SweepShape shape, OwnedMap fan, OwnedMap results, Optional<OrTree.SwitchedOff> off) {
  /** Only the owner has routes. */
  static Layer of(OwnedMap.Maker maker, SweepShape shape, Optional<SweepRoutes> routes) {
    return new Layer(
        shape,
        maker.routing(shape.fan(), () -> routes.orElseThrow().fan),
        maker.routing(shape.results(), () -> routes.orElseThrow().results),
        Optional.empty());
  }

  /** Only the owner is asked which slots are on. */
  Layer switchedBy(Party owner, Party self, Supplier<Bits> on) {
    Bits slots = owner == self ? on.get().not() : Bits.zeros(Fan.SLOTS * shape.chunks());
    return new Layer(
        shape,
        fan,
        results,
        Optional.of(new OrTree.SwitchedOff(owner, Planes.unflatten(slots, Fan.SLOTS))));
  }

  void expect(int planes) {
    fan.expect(planes);
    results.expect(planes);
  }
}
