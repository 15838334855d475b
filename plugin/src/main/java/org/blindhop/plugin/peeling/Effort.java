package org.blindhop.plugin.peeling;

import org.blindhop.bridge.support.Cancellation;
import org.blindhop.protocols.graph.Distances;

/** What an incremental run may still spend, counted in looks at an edge, so no clock decides. */
public final class Effort {
  private static final int LOOKS_PER_NODE = 8;

  /**
   * Peeling from scratch looks at everything twice, and a look costs about twice as much when it is
   * incremental. So a run that is given up has cost about a twentieth of that.
   */
  private static final int SHARE_OF_ONE_PASS = 20;

  private final Cancellation cancellation;
  private long left;

  public Effort(long looks, Cancellation cancellation) {
    this.left = looks;
    this.cancellation = cancellation;
  }

  /** A small share of what peeling a graph of that size from scratch takes. */
  public static Effort shareOf(long nodes, long arcs, Cancellation cancellation) {
    return new Effort((LOOKS_PER_NODE * nodes + arcs) / SHARE_OF_ONE_PASS, cancellation);
  }

  /** Pays for a pass over so many edges of one node. If that fails, the run is to be given up. */
  boolean affords(int edges) {
    cancellation.check();
    left -= LOOKS_PER_NODE + (long) edges;
    return !isSpent();
  }

  /** A sum that is too large to be exact ends the run too. */
  long checked(long score) {
    if (score >= Distances.TOO_FAR) {
      left = -1;
    }
    return score;
  }

  boolean isSpent() {
    return left < 0;
  }
}
