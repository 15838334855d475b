package org.blindhop.plugin.peeling;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntLongHashMap;
import java.util.Arrays;
import org.blindhop.plugin.graph.NodeHeap;

/**
 * Finds the nodes that a change may have lifted into the <em>core</em>: the largest set in which
 * every load reaches a floor. It walks the old order up to the old core. A node that is below the
 * floor goes at its old step, whether or not it is the lightest, so a change rarely spreads.
 */
final class Sieve {
  private final PeelingOrder old;
  private final ScoredGraph graph;
  private final long floor;
  private final int coreStart;
  private final Effort effort;

  /** The nodes that were too heavy to go at their old step, or have none, with their loads. */
  private final IntLongHashMap held = new IntLongHashMap();

  private final NodeHeap toVisit = new NodeHeap();
  private int cursor;

  Sieve(PeelingOrder old, ScoredGraph graph, long floor, int coreStart, Effort effort) {
    this.old = old;
    this.graph = graph;
    this.floor = floor;
    this.coreStart = coreStart;
    this.effort = effort;
  }

  /** The new core lies within these and the old one, unless the effort is spent. */
  IntHashSet lifted(int[] changed) {
    int[] fresh = Arrays.stream(changed).filter(node -> node >= old.nodes.length).toArray();
    for (int node : fresh) {
      if (effort.affords(graph.degree(node))) {
        held.put(node, effort.checked(graph.load(node, other -> true)));
      }
    }
    for (int node : fresh) {
      dropIfLight(node);
    }
    Arrays.stream(changed).forEach(this::visitLater);
    while (!toVisit.isEmpty() && !effort.isSpent()) {
      visit(toVisit.pop());
    }
    return new IntHashSet(held.keys());
  }

  private void visitLater(int node) {
    if (node < old.nodes.length && old.stepOf[node] >= cursor && old.stepOf[node] < coreStart) {
      toVisit.push(node, old.stepOf[node]);
    }
  }

  private void visit(int node) {
    if (old.stepOf[node] < cursor || !effort.affords(graph.degree(node))) {
      return;
    }
    cursor = old.stepOf[node] + 1;
    held.put(node, effort.checked(graph.load(node, this::isPresent)));
    dropIfLight(node);
    if (held.containsKey(node) && effort.affords(graph.degree(node))) {
      graph.forEachNeighbour(node, this::visitLater);
    }
  }

  /** A node that goes may take held neighbours with it. */
  private void dropIfLight(int first) {
    IntArrayList candidates = IntArrayList.from(first);
    while (!candidates.isEmpty()) {
      int node = candidates.removeLast();
      if (held.getOrDefault(node, floor) < floor && effort.affords(graph.degree(node))) {
        held.remove(node);
        graph.forEachEdge(
            node,
            (other, score) -> {
              if (held.containsKey(other) && held.addTo(other, -score) < floor) {
                candidates.add(other);
              }
            });
      }
    }
  }

  private boolean isPresent(int node) {
    return (node < old.nodes.length && old.stepOf[node] >= cursor) || held.containsKey(node);
  }
}
