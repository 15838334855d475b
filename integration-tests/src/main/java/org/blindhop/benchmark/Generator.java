package org.blindhop.benchmark;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Made-up graphs, the same for the same sizes. */
final class Generator {
  /** The PrivHop paper's largest graph has this many cut edges for each boundary node. */
  private static final double CUT_EDGES_PER_BOUNDARY_NODE = 2.2;

  private Generator() {}

  /**
   * Each bank grows by preferential attachment. Boundary nodes are drawn by degree, so hubs are
   * among them, and the cut joins them at random.
   */
  static SplitGraph scaleFree(int nodes, int edges, int boundary) {
    Random random = new Random(1);
    int half = nodes / 2;
    int cut = (int) (boundary * CUT_EDGES_PER_BOUNDARY_NODE);
    int inner = (edges - cut) / 2;
    if (boundary < 2 || boundary > nodes / 2 || inner < half) {
      throw new IllegalArgumentException(
          "The boundary must be from 2 to half the nodes, and the edges enough to connect them all.");
    }
    int[] sources = new int[2 * inner + cut];
    int[] targets = new int[sources.length];
    int[][] boundaries = new int[2][];
    for (int bank = 0; bank < 2; bank++) {
      int firstNode = bank * half;
      int firstEdge = bank * inner;
      IntUnaryOperator byDegree =
          among ->
              among == 0
                  ? firstNode
                  : (random.nextBoolean() ? sources : targets)[firstEdge + random.nextInt(among)];
      for (int edge = 0; edge < inner; edge++) {
        targets[firstEdge + edge] = byDegree.applyAsInt(edge);
        sources[firstEdge + edge] = firstNode + 1 + (int) ((long) edge * (half - 1) / inner);
      }
      boundaries[bank] =
          IntStream.generate(() -> byDegree.applyAsInt(inner))
              .distinct()
              .limit(boundary / 2)
              .toArray();
    }
    for (int edge = 0; edge < cut; edge++) {
      sources[2 * inner + edge] = boundaries[0][edge % (boundary / 2)];
      targets[2 * inner + edge] =
          boundaries[1][edge < boundary / 2 ? edge : random.nextInt(boundary / 2)];
    }
    return new SplitGraph(
        "scale-free",
        2 * half,
        Integer::toString,
        upperHalf(2 * half),
        sources,
        targets,
        null,
        false);
  }

  /**
   * One graph with whole weights up to {@code heaviest}. Preferential attachment gives it hubs but
   * no dense core. Otherwise the ends are drawn by a power law of exponent 2.5 (Chung and Lu),
   * which gives both.
   */
  static SplitGraph registry(int nodes, int edges, int heaviest, boolean preferential) {
    Random random = new Random(1);
    IntSupplier byPowerLaw = () -> (int) (nodes * Math.pow(random.nextDouble(), 3));
    int[] sources = new int[edges];
    int[] targets = new int[edges];
    for (int edge = 1; edge < edges; edge++) {
      sources[edge] =
          preferential
              ? 1 + (int) ((long) edge * (nodes - 1) / edges)
              : edge < nodes ? edge : byPowerLaw.getAsInt();
      targets[edge] =
          preferential
              ? (random.nextBoolean() ? sources : targets)[random.nextInt(edge)]
              : byPowerLaw.getAsInt();
    }
    double[] weights =
        heaviest == 1 ? null : random.ints(edges, 1, heaviest + 1).asDoubleStream().toArray();
    return new SplitGraph(
        "registry",
        nodes,
        node -> "company " + node,
        new BitSet(),
        sources,
        targets,
        weights,
        false);
  }

  /** Every pair of nodes has an edge, with a weight from 1 to 100. */
  static SplitGraph dense(int nodes) {
    int[] sources =
        IntStream.range(0, nodes).flatMap(u -> IntStream.range(0, u).map(v -> u)).toArray();
    int[] targets = IntStream.range(0, nodes).flatMap(u -> IntStream.range(0, u)).toArray();
    double[] weights = new Random(1).ints(sources.length, 1, 101).asDoubleStream().toArray();
    return new SplitGraph(
        "dense", nodes, Integer::toString, upperHalf(nodes), sources, targets, weights, false);
  }

  private static BitSet upperHalf(int nodes) {
    BitSet upper = new BitSet();
    upper.set(nodes / 2, nodes);
    return upper;
  }
}
