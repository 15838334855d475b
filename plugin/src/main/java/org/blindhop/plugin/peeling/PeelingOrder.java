package org.blindhop.plugin.peeling;

import java.util.Arrays;
import java.util.BitSet;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.graph.NodeHeap;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Distances;

/**
 * The order in which a graph's nodes go if the one with the least load always goes next, and of
 * equal ones the lowest number. The densest set that is left along the way has at least half the
 * best density.
 */
public final class PeelingOrder {
  /** Stretches of this many steps have a summary, so that an incremental run can pass over them. */
  static final int BLOCK = 256;

  final int[] nodes;

  /** The load of each step's node as it goes. */
  final long[] loads;

  final int[] stepOf;

  /** The score of all that is left before each step, and after the last. */
  final long[] remaining;

  final int[] heaviestInBlock;
  final long[] lightestInBlock;
  private final int densestStep;

  private PeelingOrder(int[] nodes, long[] loads) {
    this.nodes = nodes;
    this.loads = loads;
    stepOf = new int[nodes.length];
    remaining = new long[nodes.length + 1];
    heaviestInBlock = new int[(int) Words.ceilDiv(nodes.length, BLOCK)];
    lightestInBlock = new long[heaviestInBlock.length];
    Arrays.setAll(heaviestInBlock, block -> block * BLOCK);
    Arrays.fill(lightestInBlock, Long.MAX_VALUE);
    for (int step = nodes.length - 1; step >= 0; step--) {
      int block = step / BLOCK;
      stepOf[nodes[step]] = step;
      remaining[step] = Distances.add(remaining[step + 1], loads[step]);
      lightestInBlock[block] = Math.min(lightestInBlock[block], loads[step]);
      if (!goesBefore(step, loads[heaviestInBlock[block]], nodes[heaviestInBlock[block]], 1)) {
        heaviestInBlock[block] = step;
      }
    }
    int best = 0;
    for (int step = 1; step < nodes.length; step++) {
      best = densityAt(step) > densityAt(best) ? step : best;
    }
    densestStep = best;
  }

  public static PeelingOrder of(ScoredGraph scored, Progress progress) {
    ScoredGraph graph = scored.withDegreesAtHand();
    int count = graph.nodeCount();
    long[] load = new long[count];
    BitSet gone = new BitSet(count);
    NodeHeap heap = new NodeHeap();
    for (int node = 0; node < count; node++) {
      load[node] = graph.load(node, other -> true);
      heap.push(node, load[node]);
    }
    GraphView.ArcAction lighten =
        (other, score) -> {
          if (!gone.get(other) && score > 0) {
            load[other] = Math.max(0, load[other] - score);
            heap.push(other, load[other]);
          }
        };
    int[] nodes = new int[count];
    long[] loads = new long[count];
    boolean overflows = Arrays.stream(load).anyMatch(sum -> sum == Distances.TOO_FAR);
    for (int step = 0; step < count; ) {
      int node = heap.pop();
      if (!gone.get(node)) {
        gone.set(node);
        nodes[step] = node;
        loads[step] = overflows ? Distances.TOO_FAR : load[node];
        graph.forEachEdge(node, lighten);
        if (++step % BLOCK == 0) {
          progress.advance(BLOCK);
        }
      }
    }
    return new PeelingOrder(nodes, loads);
  }

  /** Whether a step's node, with its load times {@code factor}, goes before a node of some load. */
  boolean goesBefore(int step, long load, int node, long factor) {
    long own = loads[step] * factor;
    return own < load || (own == load && nodes[step] < node);
  }

  /**
   * Where the core for a floor starts: the first step whose load, times {@code factor}, reaches it.
   */
  int firstStepWith(long floor, long factor) {
    int step = 0;
    while (step < nodes.length && loads[heaviestInBlock[step / BLOCK]] * factor < floor) {
      step += BLOCK;
    }
    while (step < nodes.length && loads[step] * factor < floor) {
      step++;
    }
    return Math.min(step, nodes.length);
  }

  /**
   * Whether the scores add up to less than {@link Distances#TOO_FAR}. If not, the order means
   * nothing.
   */
  public boolean isExact() {
    return remaining[0] < Distances.TOO_FAR;
  }

  /** The densest set that is left before some step; of equal ones the largest. */
  public DenseSet densest() {
    return new DenseSet(
        nodes.length == 0 ? 0 : densityAt(densestStep),
        nodes.length - densestStep,
        () -> Arrays.stream(nodes, densestStep, nodes.length));
  }

  private double densityAt(int step) {
    return (double) remaining[step] / (nodes.length - step);
  }
}
