package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;

/**
 * A public binary tree over chunks of four shared bits, in which each node is the OR of all below
 * it. Nodes are numbered height by height, from the chunks up.
 */
public record OrTree(int chunks, int height) {
  /** A tree with its input: plane k has slot k of each chunk. */
  public record Filled(OrTree tree, Planes slots) {}

  private int nodesAt(int level) {
    return (int) Words.ceilDiv(chunks, 1L << level);
  }

  int firstNodeAt(int level) {
    return IntStream.range(0, level).map(this::nodesAt).sum();
  }

  public int nodes() {
    return firstNodeAt(height + 1);
  }

  /**
   * All nodes of each tree. The trees share their rounds: two for the chunks, and one for each two
   * heights.
   */
  public static List<Bits> evaluate(Session session, List<Filled> trees) {
    List<Climb> climbs = trees.stream().map(Climb::new).toList();
    Party chooser = Party.ASKER;
    session.link().countRound();
    for (List<Climb> open = climbs;
        !open.isEmpty();
        open = open.stream().filter(Climb::goesOn).toList()) {
      boolean aboveChunks = !open.get(0).levels.isEmpty();
      Planes results =
          session
              .orOfFours()
              .apply(
                  Planes.concat(open.stream().map(climb -> climb.next).toList()),
                  chooser,
                  aboveChunks);
      int from = 0;
      for (Climb climb : open) {
        int to = from + climb.next.length();
        climb.rise(results.slice(from, to));
        from = to;
      }
      chooser = chooser.other();
    }
    return climbs.stream().map(climb -> Bits.concat(climb.levels.toArray(Bits[]::new))).toList();
  }

  private static final class Climb {
    final List<Bits> levels = new ArrayList<>();
    private final OrTree tree;
    Planes next;

    Climb(Filled filled) {
      tree = filled.tree();
      next = filled.slots();
    }

    boolean goesOn() {
      return levels.size() <= tree.height();
    }

    void rise(Planes results) {
      if (results.width() > 1) {
        levels.add(
            Bits.interleave(results.plane(1), results.plane(2))
                .slice(0, tree.nodesAt(levels.size())));
      }
      if (goesOn()) {
        levels.add(results.plane(0));
        Bits top =
            results.plane(0).paddedTo((int) Words.ceilDiv(results.length(), Fan.SLOTS) * Fan.SLOTS);
        Bits evens = top.evens();
        Bits odds = top.odds();
        next = Planes.of(evens.evens(), odds.evens(), evens.odds(), odds.odds());
      }
    }
  }
}
