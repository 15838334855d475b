package org.blindhop.protocols.hops;

import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.OwnedMap;

/**
 * One set of private arcs as both parties hold it, with its masks.
 *
 * @param switches if some of its arcs may be out of use
 */
record Layer(SweepShape shape, OwnedMap fan, OwnedMap results, Optional<OwnedMap> switches) {
  /** Only the owner has routes. */
  static Layer of(OwnedMap.Maker maker, SweepShape shape, Optional<SweepRoutes> routes) {
    return new Layer(
        shape,
        maker.routing(shape.fan(), () -> routes.orElseThrow().fan),
        maker.routing(shape.results(), () -> routes.orElseThrow().results),
        Optional.empty());
  }

  Layer switchedBy(OwnedMap.Maker maker, Supplier<Bits> on) {
    return new Layer(
        shape, fan, results, Optional.of(maker.selection(Fan.SLOTS * shape.chunks(), on)));
  }

  void expect(int planes) {
    fan.expect(planes);
    results.expect(planes);
    switches.ifPresent(map -> map.expect(planes));
  }
}
