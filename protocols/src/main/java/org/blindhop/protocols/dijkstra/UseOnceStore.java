package org.blindhop.protocols.dijkstra;

import java.util.BitSet;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.oblivious.JointShuffle;

/**
 * The blocks of one search, in an order that neither party knows. Reading a block opens its
 * position. Every block is read once, so the positions are a uniformly random permutation whatever
 * the graph.
 */
final class UseOnceStore {
  /**
   * Shares of one block. {@code nextPosition} counts if the vertex {@code continues} in another.
   */
  record Block(Planes weights, Planes shifts, Bits settles, Bits continues, Planes nextPosition) {}

  private final Session session;
  private final Blocks blocks;
  private final Planes shuffled;
  private final Planes firstPositions;
  private final BitSet read = new BitSet();

  UseOnceStore(Session session, Blocks blocks) {
    this.session = session;
    this.blocks = blocks;
    int count = blocks.count();
    JointShuffle shuffle = new JointShuffle(session, count);
    Planes positions = shuffle.positions(Words.bitLength(count));
    Planes ofNextBlock = positions.slice(1, count).append(Planes.zeros(positions.width(), 1));
    this.firstPositions = blocks.ofFirstBlocks(session, positions);
    this.shuffled = shuffle.apply(Planes.stack(ofNextBlock, blocks.share()));
  }

  /** For each vertex, shares of the position of its first block. */
  Planes firstPositions() {
    return firstPositions;
  }

  Block read(Planes sharedPosition) {
    int position =
        (int) session.opener().toBoth(Disclosure.BLOCK_POSITION, sharedPosition).value(0);
    if (position >= blocks.count() || read.get(position)) {
      throw new AbortException("A block was asked for that is not in the store.");
    }
    read.set(position);
    Bits entry = Bits.of(shuffled.width(), plane -> shuffled.plane(plane).get(position));
    int planes = firstPositions.width();
    return blocks.parse(
        entry.slice(planes, entry.length()), Planes.unflatten(entry.slice(0, planes), planes));
  }
}
