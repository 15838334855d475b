package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.List;
import org.blindhop.plugin.overlay.Match;

/**
 * The nodes with a keyword in the order of their distance from one node, found as they are needed.
 */
abstract class Ranking {
  final List<Match> found = new ArrayList<>();

  /** No match that is still to come is nearer; {@link Distances#UNREACHABLE} if none is to come. */
  abstract long radius();

  /** Finds at most one match. Returns the number of nodes that it had to remember for that. */
  abstract int advance();

  /** The distance of the match of that rank if it is found, and until then a lower bound. */
  final long atLeast(int rank) {
    return rank < found.size() ? found.get(rank).distance() : radius();
  }
}
