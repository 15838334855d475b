package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Arithmetic;

/**
 * Finds the least of groups that both parties know, in tournaments of four that share their rounds.
 */
public final class FourWayGroups {
  /** Up to here, for all lanes together, a round costs more than the further gates do. */
  public static final int MOST_ENTRIES = 1024;

  private static final int SEATS = 4;

  /** By round and seat, the entry at each table. An empty seat repeats the table's first entry. */
  private final List<int[][]> rounds = new ArrayList<>();

  private final int[] winners;

  /** Every group from 0 to {@code groups - 1} must have an entry. */
  public FourWayGroups(int groups, int[] groupOfEntry) {
    List<List<Integer>> alive =
        Stream.<List<Integer>>generate(ArrayList::new).limit(groups).toList();
    for (int entry = 0; entry < groupOfEntry.length; entry++) {
      alive.get(groupOfEntry[entry]).add(entry);
    }
    while (alive.stream().anyMatch(group -> group.size() > 1)) {
      alive = seat(alive);
    }
    winners = alive.stream().mapToInt(group -> group.get(0)).toArray();
  }

  /** Adds a round, and returns each group's tables. */
  private List<List<Integer>> seat(List<List<Integer>> alive) {
    List<List<Integer>> tables = new ArrayList<>();
    List<List<Integer>> next = new ArrayList<>();
    for (List<Integer> group : alive) {
      int first = tables.size();
      for (int from = 0; from < group.size(); from += SEATS) {
        tables.add(group.subList(from, Math.min(group.size(), from + SEATS)));
      }
      next.add(IntStream.range(first, tables.size()).boxed().toList());
    }
    rounds.add(
        IntStream.range(0, SEATS)
            .mapToObj(
                seat ->
                    tables.stream()
                        .mapToInt(table -> table.get(seat < table.size() ? seat : 0))
                        .toArray())
            .toArray(int[][]::new));
    return next;
  }

  /** Returns one value for each group, in order, in each lane. */
  public Planes least(Arithmetic arithmetic, Planes entries, int lanes) {
    Planes alive = entries;
    for (int[][] round : rounds) {
      Planes seated = alive;
      alive =
          arithmetic
              .leastOfFour(
                  Arrays.stream(round).map(seat -> seated.pick(seat).joinLanes(lanes)).toList())
              .splitLanes(lanes);
    }
    return alive.pick(winners);
  }
}
