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
  private final int[] inDegrees;

  private Padding(int nodes, Arcs real) {
    degrees = new int[nodes];
    inDegrees = new int[nodes];
    IntStream.range(0, real.count())
        .forEach(arc -> add(real.source(arc), real.target(arc), real.weight(arc)));
  }

  /**
   * A list stays short where the draws keep hitting its own neighbours, as in a tiny or dense
   * graph.
   */
  static Arcs apply(int nodes, Arcs real, boolean undirected, int multiple, RandomBits random) {
    if (multiple == 1) {
      return real;
    }
    Padding padding = new Padding(nodes, real);
    int[] wanted = roundedUp(padding.degrees, multiple);
    for (int round = 0; round < ROUNDS; round++) {
      int[] gaps = gaps(padding.degrees, wanted);
      if (undirected) {
        padding.pairUp(gaps, random);
      } else {
        padding.aimAnywhere(gaps, random);
      }
    }
    return padding.arcs.build();
  }

  /** For a directed graph whose lists of incoming arcs are stored too. */
  static Arcs applyAtBothEnds(int nodes, Arcs real, int multiple, RandomBits random) {
    if (multiple == 1 || nodes == 0) {
      return real;
    }
    Padding padding = new Padding(nodes, real);
    int[] wantedOut = roundedUp(padding.degrees, multiple);
    int[] wantedIn = roundedUp(padding.inDegrees, multiple);
    // Each arc has both ends, so the side with fewer gets more, at random nodes.
    int surplus = Arrays.stream(wantedOut).sum() - Arrays.stream(wantedIn).sum();
    long[] draws = new long[Math.abs(surplus) / multiple];
    random.fill(draws, draws.length);
    for (long draw : draws) {
      (surplus > 0 ? wantedIn : wantedOut)[Math.floorMod(draw, nodes)] += multiple;
    }
    for (int round = 0; round < ROUNDS; round++) {
      int[] sources = gaps(padding.degrees, wantedOut);
      int[] targets = gaps(padding.inDegrees, wantedIn);
      int[] order = random.permutation(targets.length);
      for (int i = 0; i < sources.length; i++) {
        padding.add(sources[i], targets[order[i]], VaultState.NO_PATH);
      }
    }
    return padding.arcs.build();
  }

  static int[] degrees(int nodes, Arcs arcs) {
    int[] degrees = new int[nodes];
    IntStream.range(0, arcs.count()).forEach(arc -> degrees[arcs.source(arc)]++);
    return degrees;
  }

  private static int[] roundedUp(int[] degrees, int multiple) {
    int[] wanted =
        Arrays.stream(degrees)
            .map(degree -> multiple * (int) Words.ceilDiv(Math.max(1, degree), multiple))
            .toArray();
    VaultState.checkSize(degrees.length, Arrays.stream(wanted).asLongStream().sum());
    return wanted;
  }

  /** Each node, once for each arc that it lacks. */
  private static int[] gaps(int[] degrees, int[] wanted) {
    return IntStream.range(0, degrees.length)
        .flatMap(node -> IntStream.range(degrees[node], wanted[node]).map(gap -> node))
        .toArray();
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
      inDegrees[target]++;
    }
  }
}
