package org.blindhop.protocols.vault;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.ot.RandomBits;

/**
 * Fills lists up to a multiple of some length, with arcs to random nodes that are too heavy for any
 * path.
 */
final class Padding {
  private static final int ROUNDS = 8;

  private final Arcs.Builder arcs = new Arcs.Builder();
  private final Set<List<Integer>> present = new HashSet<>();
  private final int[] degrees;

  private Padding(int nodes) {
    degrees = new int[nodes];
  }

  /**
   * A list stays short where the draws keep hitting its own neighbours, as in a tiny or dense
   * graph.
   */
  static Arcs apply(int nodes, Arcs real, boolean undirected, int multiple, RandomBits random) {
    if (multiple == 1) {
      return real;
    }
    Padding padding = new Padding(nodes);
    IntStream.range(0, real.count())
        .forEach(arc -> padding.add(real.source(arc), real.target(arc), real.weight(arc)));
    int[] wanted =
        Arrays.stream(padding.degrees)
            .map(degree -> multiple * (int) Words.ceilDiv(Math.max(1, degree), multiple))
            .toArray();
    VaultState.checkSize(nodes, Arrays.stream(wanted).asLongStream().sum());
    for (int round = 0; round < ROUNDS; round++) {
      int[] gaps =
          IntStream.range(0, nodes)
              .flatMap(
                  node -> IntStream.range(padding.degrees[node], wanted[node]).map(gap -> node))
              .toArray();
      if (undirected) {
        padding.pairUp(gaps, random);
      } else {
        padding.aimAnywhere(gaps, random);
      }
    }
    return padding.arcs.build();
  }

  /** An arc without its reverse would stand out. */
  private void pairUp(int[] gaps, RandomBits random) {
    int[] order = random.permutation(gaps.length);
    for (int i = 1; i < gaps.length; i += 2) {
      add(gaps[order[i - 1]], gaps[order[i]], VaultState.NO_PATH);
      add(gaps[order[i]], gaps[order[i - 1]], VaultState.NO_PATH);
    }
  }

  private void aimAnywhere(int[] gaps, RandomBits random) {
    long[] draws = new long[gaps.length];
    random.fill(draws, draws.length);
    for (int i = 0; i < gaps.length; i++) {
      add(gaps[i], Math.floorMod(draws[i], degrees.length), VaultState.NO_PATH);
    }
  }

  private void add(int source, int target, long weight) {
    if (source != target && present.add(List.of(source, target))) {
      arcs.add(source, target, weight);
      degrees[source]++;
    }
  }
}
