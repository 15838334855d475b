package org.blindhop.plugin.peeling;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Optional;
import org.blindhop.protocols.graph.Distances;

/**
 * A graph that differs at a few nodes from one whose peeling order is known.
 *
 * <p>Greedy peeling passes through every core, whatever it does before, and a densest set has no
 * load below its density. So only the core for a floor under that density needs to be peeled, and
 * where the change does not reach that core, the old answer stands.
 */
public final class ChangedGraph {
  /** The floor lies this far below the expected density, which a change can also lower. */
  private static final double FLOOR_SHARE = 0.9;

  /** A core is large from one part in so many of the nodes. */
  private static final int LARGE_CORE_SHARE = 16;

  private final PeelingOrder old;
  private final ScoredGraph graph;
  private final int[] changed;
  private final long factor;

  /**
   * @param graph its first nodes are those of the old one, and it has all the old edges
   * @param changed its new nodes, and those whose edges or weight differ, each once
   * @param weightFactor how much finer the unit of its weights is
   */
  public ChangedGraph(PeelingOrder old, ScoredGraph graph, int[] changed, long weightFactor) {
    this.old = old;
    this.graph = graph;
    this.changed = changed;
    this.factor = graph.density() == Density.DW ? weightFactor : 1;
  }

  /**
   * The very set that peeling from scratch finds; empty if the effort is spent first, or the scores
   * are too large to add up.
   */
  public Optional<DenseSet> densest(Effort effort) {
    if (Distances.scale(old.remaining[0], factor) == Distances.TOO_FAR) {
      return Optional.empty();
    }
    double expected = expectedDensity(effort);
    while (true) {
      long floor = floorFor(expected);
      int coreStart = old.firstStepWith(floor, factor);
      IntHashSet lifted = new Sieve(old, graph, floor, coreStart, effort).lifted(changed);
      Optional<DenseSet> found = peel(coreStart, lifted, effort);
      // Loads are whole numbers, so a density above floor - 1 leaves none below the floor.
      if (found.isEmpty() || found.get().density() > (double) (floor - 1)) {
        return found;
      }
      expected = found.get().density();
    }
  }

  /**
   * Where the old core is much of the graph, a dense ring that the change brings gives a smaller
   * one.
   */
  private double expectedDensity(Effort effort) {
    double before = old.densest().density() * (double) factor;
    int steps = old.nodes.length;
    if (steps - old.firstStepWith(floorFor(before), factor) < steps / LARGE_CORE_SHARE) {
      return before;
    }
    return Math.max(
        before, peel(steps, IntHashSet.from(changed), effort).map(DenseSet::density).orElse(0.0));
  }

  private static long floorFor(double density) {
    return (long) Math.ceil(FLOOR_SHARE * density);
  }

  private Optional<DenseSet> peel(int start, IntHashSet others, Effort effort) {
    return new Repeeling(old, graph, factor, start, others, effort)
        .run(changed)
        .map(NewOrder::densest);
  }
}
