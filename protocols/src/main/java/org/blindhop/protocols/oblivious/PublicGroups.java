package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.blindhop.protocols.bits.Planes;

/** Aggregates groups that both parties know, as knockout tournaments that share their rounds. */
public final class PublicGroups {
  private static final class Round {
    final int[] left;
    final int[] right;
    final int[] byes;

    Round(int pairs, int byes) {
      this.left = new int[pairs];
      this.right = new int[pairs];
      this.byes = new int[byes];
    }
  }

  private final List<Round> rounds = new ArrayList<>();
  private final int[] winners;

  /** Every group from 0 to {@code groups - 1} must have an entry. */
  public PublicGroups(int groups, int[] groupOfEntry) {
    int[] alive = groupOfEntry;
    while (alive.length > groups) {
      alive = pairUp(groups, alive);
    }
    winners = new int[groups];
    for (int position = 0; position < alive.length; position++) {
      winners[alive[position]] = position;
    }
  }

  /** Adds a round, and returns the groups of the entries after it: its winners, then its byes. */
  private int[] pairUp(int groups, int[] alive) {
    int[] waiting = new int[groups];
    for (int group : alive) {
      waiting[group] ^= 1;
    }
    int byes = Arrays.stream(waiting).sum();
    Round round = new Round((alive.length - byes) / 2, byes);
    int[] next = new int[round.left.length + byes];
    Arrays.fill(waiting, -1);
    int filled = 0;
    for (int position = 0; position < alive.length; position++) {
      int group = alive[position];
      if (waiting[group] < 0) {
        waiting[group] = position;
      } else {
        round.left[filled] = waiting[group];
        round.right[filled] = position;
        next[filled++] = group;
        waiting[group] = -1;
      }
    }
    for (int group = 0; group < groups; group++) {
      if (waiting[group] >= 0) {
        round.byes[filled - round.left.length] = waiting[group];
        next[filled++] = group;
      }
    }
    rounds.add(round);
    return next;
  }

  /** Returns one value for each group, in order. */
  public Planes aggregate(Planes entries, BinaryOperator<Planes> combine) {
    Planes alive = entries;
    for (Round round : rounds) {
      alive =
          combine
              .apply(alive.pick(round.left), alive.pick(round.right))
              .append(alive.pick(round.byes));
    }
    return alive.pick(winners);
  }
}
