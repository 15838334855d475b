package org.blindhop.protocols.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Arcs;

/**
 * Joins a forward and a backward search over the cut's arcs into one bank.
 *
 * <p>A gate for each arc would cost more than the searches. So each head stands for a public random
 * word, and a tail gets the XOR of those of its heads that are reached. That needs no message, and
 * is zero for a tail with such a head only once in 2^48 times.
 */
final class Crossings {
  private static final int WORD_PLANES = 48;

  /** Before this level a search knows only what its end's owner does. */
  private static final int FIRST_LEVEL = 2;

  private Crossings() {}

  /** For a number of hops, shared bits of which any shows a path of no more. */
  static IntFunction<Bits> into(
      Party bank, Session session, Boundary boundary, Levels forward, Levels backward) {
    long[] words = session.commonWords(boundary.size);
    List<Bits> tails =
        forward.levels().stream()
            .skip(FIRST_LEVEL)
            .map(level -> boundary.split(level).of(bank.other()).plane(0))
            .toList();
    List<Planes> heads =
        backward.levels().stream()
            .skip(FIRST_LEVEL)
            .map(
                level ->
                    boundary
                        .split(headsByTail(boundary.cut, words, level.plane(0)))
                        .of(bank.other()))
            .toList();
    List<Bits> left = new ArrayList<>();
    List<Planes> right = new ArrayList<>();
    for (int spare = 0; spare < tails.size(); spare++) {
      for (int before = 0; before <= spare; before++) {
        left.add(tails.get(before));
        right.add(heads.get(spare - before));
      }
    }
    Planes joined =
        session.gates().andEach(Bits.concat(left.toArray(Bits[]::new)), Planes.concat(right));
    return hops -> {
      int spare = Math.max(0, hops - BoundedSearch.CLEAR_HOPS);
      return joined.slice(0, spare * (spare + 1) / 2 * boundary.count(bank.other())).flatten();
    };
  }

  private static Planes headsByTail(Arcs cut, long[] words, Bits reached) {
    long[] bits = reached.words();
    long[] rows = new long[2 * words.length];
    for (int arc = 0; arc < cut.count(); arc++) {
      int head = cut.target(arc);
      rows[2 * cut.source(arc)] ^= words[head] & -(bits[head >>> 6] >>> head & 1);
    }
    return Transposer.planesOf(rows, words.length, WORD_PLANES);
  }
}
