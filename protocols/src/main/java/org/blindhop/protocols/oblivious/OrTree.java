package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  public record Filled(OrTree tree, Planes slots, Optional<SwitchedOff> off) {
    private Planes leftOut() {
      return off.map(SwitchedOff::slots).orElseGet(() -> Planes.zeros(Fan.SLOTS, tree.chunks()));
    }

    /** Only the party that writes the table can leave slots out. */
    private Party chooser() {
      return off.map(some -> some.owner().other()).orElse(Party.ASKER);
    }
  }

  /** Slots that count as clear. Only the owner knows which, and the other party has zeros here. */
  public record SwitchedOff(Party owner, Planes slots) {}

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
   * All nodes of each tree. The trees share their rounds: two for the chunks, one more if the asker
   * has switched slots off, and one for each two heights.
   */
  public static List<Bits> evaluate(Session session, List<Filled> trees) {
    List<Climb> climbs = trees.stream().map(Climb::new).toList();
    session.link().countRound();
    for (Party chooser : List.of(Party.ANSWERER, Party.ASKER)) {
      List<Climb> own = climbs.stream().filter(climb -> climb.filled.chooser() == chooser).toList();
      if (!own.isEmpty()) {
        Planes leftOut = Planes.concat(own.stream().map(climb -> climb.filled.leftOut()).toList());
        rise(own, session.orOfFours().apply(nextOf(own), leftOut, chooser, false));
      }
    }
    Party chooser = Party.ANSWERER;
    for (List<Climb> open = goingOn(climbs); !open.isEmpty(); open = goingOn(open)) {
      rise(open, session.orOfFours().apply(nextOf(open), chooser, true));
      chooser = chooser.other();
    }
    return climbs.stream().map(climb -> Bits.concat(climb.levels.toArray(Bits[]::new))).toList();
  }

  private static List<Climb> goingOn(List<Climb> climbs) {
    return climbs.stream().filter(Climb::goesOn).toList();
  }

  private static Planes nextOf(List<Climb> climbs) {
    return Planes.concat(climbs.stream().map(climb -> climb.next).toList());
  }

  private static void rise(List<Climb> climbs, Planes results) {
    int from = 0;
    for (Climb climb : climbs) {
      int to = from + climb.next.length();
      climb.rise(results.slice(from, to));
      from = to;
    }
  }

  private static final class Climb {
    final Filled filled;
    final List<Bits> levels = new ArrayList<>();
    Planes next;

    Climb(Filled filled) {
      this.filled = filled;
      next = filled.slots();
    }

    boolean goesOn() {
      return levels.size() <= filled.tree().height();
    }

    void rise(Planes results) {
      if (results.width() > 1) {
        levels.add(
            Bits.interleave(results.plane(1), results.plane(2))
                .slice(0, filled.tree().nodesAt(levels.size())));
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
