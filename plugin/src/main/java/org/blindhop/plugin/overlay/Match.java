package org.blindhop.plugin.overlay;

import org.blindhop.protocols.graph.Distances;

/** A node, and how far it is from another in the units of their {@link Overlay}. */
public record Match(int node, long distance) {
  public static final Match NONE = new Match(-1, Distances.UNREACHABLE);

  public boolean exists() {
    return distance != Distances.UNREACHABLE;
  }

  public Match plus(long more) {
    return new Match(node, Distances.add(distance, more));
  }

  public Match orNearer(Match other) {
    return other.distance < distance ? other : this;
  }
}
