package org.blindhop.protocols.dijkstra;

import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Arithmetic;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;

/**
 * The distance array and the priority queue in one. Every operation passes over all vertices,
 * bit-sliced, so none shows which it is about.
 */
public final class ScanQueue {
  /** A vertex, by its shared distance and the shared position of its next block. */
  public record Item(Planes distance, Planes position) {}

  private final Gates gates;
  private final Arithmetic arithmetic;
  private final Planes positions;
  private Planes distances;
  private Bits settled;

  public ScanQueue(Session session, Planes distances, Planes positions) {
    this.gates = session.gates();
    this.arithmetic = session.arithmetic();
    this.distances = distances;
    this.positions = positions;
    this.settled = Bits.zeros(distances.length());
  }

  /** The nearest vertex that is not settled. */
  public Item nearest() {
    // With the mark on top, a settled vertex loses even to an unreachable one.
    int keyPlanes = distances.width() + 1;
    Planes winner =
        Planes.stack(distances.withTop(settled), positions)
            .reduce(
                (a, b) ->
                    gates.choose(
                        arithmetic.lessThan(a.planes(0, keyPlanes), b.planes(0, keyPlanes)), a, b));
    return new Item(winner.planes(0, distances.width()), winner.planes(keyPlanes, winner.width()));
  }

  Item nearestUnless(Bits keep, Item kept) {
    Item nearest = nearest();
    Planes chosen =
        gates.choose(
            keep,
            Planes.stack(kept.distance(), kept.position()),
            Planes.stack(nearest.distance(), nearest.position()));
    return new Item(
        chosen.planes(0, distances.width()), chosen.planes(distances.width(), chosen.width()));
  }

  /**
   * Offers slot i's distance to vertex {@code i + shifts[i]}, and settles that vertex if the slot
   * says so. The number of slots is a power of two, and their vertices ascend. Unused slots offer
   * all ones and are zero otherwise.
   */
  public void decreaseKeys(Planes shifts, Planes offers, Bits settles) {
    Planes arrived = spread(gates.not(offers).withTop(settles), shifts);
    distances = arithmetic.min(distances, gates.not(arrived.planes(0, offers.width())));
    settled = settled.xor(arrived.plane(offers.width()));
  }

  public Planes distances() {
    return distances;
  }

  /** A barrel shifter for each slot. Taking the high bits first, slots that ascend never meet. */
  private Planes spread(Planes slots, Planes shifts) {
    int lowBits = Math.min(shifts.width(), Integer.numberOfTrailingZeros(slots.length()));
    Planes rest = Planes.stack(slots, shifts);
    // Whole multiples of the slot count keep each slot in a column of its own, so the vector can
    // grow as they go.
    for (int bit = lowBits; bit < shifts.width(); bit++) {
      Planes moving = gates.andEach(rest.plane(slots.width() + bit), rest);
      rest = rest.xor(moving).append(moving);
    }
    int length = distances.length();
    rest = rest.planes(0, slots.width() + lowBits).slice(0, length);
    for (int bit = lowBits - 1; bit >= 0; bit--) {
      Planes staying = rest.planes(0, rest.width() - 1);
      Planes moving = gates.andEach(rest.plane(staying.width()), staying);
      rest =
          staying
              .xor(moving)
              .xor(Planes.zeros(staying.width(), 1 << bit).append(moving).slice(0, length));
    }
    return rest;
  }
}
