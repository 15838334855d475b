package org.blindhop.protocols.vault;

import java.util.List;

/** Which of a node's arcs a list holds. In an undirected vault the outgoing ones serve for both. */
enum Direction {
  OUT,
  IN;

  static Direction backwards(boolean undirected) {
    return undirected ? OUT : IN;
  }

  static List<Direction> stored(boolean undirected) {
    return undirected ? List.of(OUT) : List.of(OUT, IN);
  }
}
