package org.blindhop.protocols.hops;

/**
 * One party's relationships in the order of time: its secret part of a search in which each step
 * must be later than the one before.
 *
 * <p>Arrivals are the public ones, which are this party's first boundary vertices, and then its
 * inner relationships. Departures are the other party's public arrivals in their order, then this
 * party's public ends, which are its last boundary vertices, and then the same inner relationships.
 */
public final class Timetable {
  /** For a departure that no arrival comes before. */
  public static final int NONE = -1;

  final int inner;
  final int[] order;
  final int[] nodes;
  final int[] lastBefore;

  /**
   * It takes over the arrays.
   *
   * @param inner the number of inner relationships
   * @param order the arrivals, grouped by their node and within that from the earliest on
   * @param nodes the node of each entry of {@code order}
   * @param lastBefore for each departure, the entry of {@code order} with the last arrival at its
   *     node that is earlier
   */
  public Timetable(int inner, int[] order, int[] nodes, int[] lastBefore) {
    this.inner = inner;
    this.order = order;
    this.nodes = nodes;
    this.lastBefore = lastBefore;
  }

  /** The most arrivals that one node has. */
  int busiest() {
    int most = 0;
    for (int entry = 0, run = 0; entry < nodes.length; entry++) {
      run = entry > 0 && nodes[entry] == nodes[entry - 1] ? run + 1 : 1;
      most = Math.max(most, run);
    }
    return most;
  }
}
