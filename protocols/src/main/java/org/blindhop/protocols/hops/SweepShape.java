package org.blindhop.protocols.hops;

import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.GroupLayout;
import org.blindhop.protocols.oblivious.OrTree;
import org.blindhop.protocols.oblivious.Selection;

/**
 * All that the peer learns of a sweep over a {@link UnitGraph}. The first two numbers are padded.
 *
 * @param sources the private graph's vertices, from each of which a vertex has at most one arc
 */
record SweepShape(int vertices, int chunks, int sources) {
  static final int MAX_CHUNKS = 1 << 23;

  /** Small graphs all look alike, since their cost does not matter. */
  private static final int LEAST = 64;

  static int padded(long count) {
    return PartShape.bucket((int) Math.min(MAX_CHUNKS + 1, Math.max(LEAST, count)));
  }

  Fan fan() {
    return new Fan(vertices, chunks);
  }

  OrTree tree() {
    return new OrTree(chunks, GroupLayout.heightFor(Math.min(vertices, sources)));
  }

  /** Picks each vertex's new value from the tree's nodes and the old values. */
  Selection results() {
    return new Selection(tree().nodes() + vertices, vertices);
  }
}
