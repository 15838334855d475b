package org.blindhop.protocols.graph;

import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Arithmetic;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.oblivious.FourWayGroups;

/** Arithmetic on shared distances in the code of a {@link Width}. */
public final class SharedDistances {
  private final Gates gates;
  private final Arithmetic arithmetic;
  private final Width width;
  private final WireVersion version;

  public SharedDistances(Session session, Width width) {
    this(session.gates(), session.arithmetic(), width, session.version());
  }

  private SharedDistances(Gates gates, Arithmetic arithmetic, Width width, WireVersion version) {
    this.version = version;
    this.gates = gates;
    this.arithmetic = arithmetic;
    this.width = width;
  }

  /** See {@link Arithmetic#shallowUpTo}. */
  public SharedDistances shallowUpTo(int length) {
    return new SharedDistances(gates, arithmetic.shallowUpTo(length), width, version);
  }

  /** Shares of the weights of arcs that both parties know, for {@link #addWeights}. */
  public Planes weightsOf(Arcs arcs) {
    return gates.constant(
        Planes.ofValues(width.valuePlanes(), arcs.count(), arc -> width.encode(arcs.weight(arc))));
  }

  /** Adds finite weights, which have the value planes only. */
  public Planes addWeights(Planes distances, Planes weights) {
    Planes sum = arithmetic.add(valueOf(distances), weights);
    return width.bound().isPresent() ? sum : sum.withTop(noPath(distances));
  }

  public Planes add(Planes a, Planes b) {
    Planes sum = arithmetic.add(valueOf(a), valueOf(b));
    return width.bound().isPresent() ? sum : sum.withTop(gates.or(noPath(a), noPath(b)));
  }

  public Planes min(Planes a, Planes b) {
    return arithmetic.min(a, b);
  }

  boolean takesFours(int entries, int lanes) {
    return version != WireVersion.V2 && (long) entries * lanes <= FourWayGroups.MOST_ENTRIES;
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  /** The least distance in each lane, as one vector. */
  public Planes leastOfEach(Planes distances, int lanes) {
    if (distances.length() > 0 && takesFours(distances.length(), lanes)) {
      return new FourWayGroups(1, new int[distances.length()])
          .least(arithmetic, distances, lanes)
          .joinLanes(lanes);
    }
    return distances.length() == 0
        ? gates.constant(width.none(), width.planes(), lanes)
        : distances.reduce(Planes.acrossLanes(lanes, this::min)).joinLanes(lanes);
  }

  /**
   * Turns distances past the bound into "no path", so that opening them tells no more than that.
   */
  public Planes hidePastBound(Planes distances) {
    if (width.bound().isEmpty() || width.largest() + 1 == width.none()) {
      return distances;
    }
    Planes bound = gates.constant(width.largest(), width.planes(), distances.length());
    return gates.orEach(arithmetic.lessThan(bound, distances), distances);
  }

  public Planes valueOf(Planes distances) {
    return distances.planes(0, width.valuePlanes());
  }

  /** The top plane. With a bound there is none, and this is all clear. */
  public Bits noPath(Planes distances) {
    return width.bound().isPresent()
        ? Bits.zeros(distances.length())
        : distances.plane(width.valuePlanes());
  }
}
