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
    if (!scoresFit(effort)) {
      return Optional.empty();
    }
    // A ring that the change brings can be far denser than all that was there.
    double amongChanged =
        peel(old.nodes.length, IntHashSet.from(changed), effort).map(DenseSet::density).orElse(0.0);
    double expected = Math.max(amongChanged, old.densest().density() * (double) factor);
    while (true) {
      long floor = (long) Math.ceil(FLOOR_SHARE * expected);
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

  private Optional<DenseSet> peel(int start, IntHashSet others, Effort effort) {
    return new Repeeling(old, graph, factor, start, others, effort)
        .run(changed)
        .map(NewOrder::densest);
  }

  private boolean scoresFit(Effort effort) {
    long total = Distances.scale(old.remaining[0], factor);
    for (int node : changed) {
      if (!effort.affords(graph.degree(node))) {
        return false;
      }
      total = Distances.add(total, graph.load(node, other -> true));
    }
    return total < Distances.TOO_FAR;
  }
}
