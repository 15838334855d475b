package org.blindhop.plugin.peeling;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Optional;
import org.blindhop.plugin.graph.NodeHeap;
import org.blindhop.protocols.graph.Distances;

/**
 * The peeling order of a changed graph, from the order before the change (after Spade, Jiang et al.
 * 2022).
 *
 * <p>A cursor walks the old order. Nodes that the change may have moved are <em>tracked</em>, with
 * their true loads in a heap. Every other node has at least its old load, so the node at the cursor
 * bounds them all, and the walk only stops where a tracked node is due or has a neighbour.
 */
public final class Repeeling {
  private static final long GONE = -1;

  private final PeelingOrder old;
  private final ScoredGraph graph;
  private final long factor;
  private final IntHashSet others;
  private final Effort effort;
  private final IntLongHashMap tracked = new IntLongHashMap();
  private final NodeHeap lightest = new NodeHeap();

  /** Steps of the old order at which to stop, each with the number of its reason. */
  private final NodeHeap stops = new NodeHeap();

  /**
   * The tracked node that is the reason for a stop, and the score of its edge to that step's node.
   */
  private final IntArrayList reasons = new IntArrayList();

  private final LongArrayList reasonScores = new LongArrayList();

  private final NewOrder order;
  private int cursor;

  /** No sum of scores in the new order is larger. */
  private long mostScore;

  /**
   * Peels only the nodes from one old step on, and some others: earlier or new ones.
   *
   * @param factor how much finer the unit of the scores is than in the old order
   */
  Repeeling(
      PeelingOrder old,
      ScoredGraph graph,
      long factor,
      int start,
      IntHashSet others,
      Effort effort) {
    this.old = old;
    this.graph = graph;
    this.factor = factor;
    this.cursor = start;
    this.mostScore = old.remaining[start] * factor;
    this.others = others;
    this.effort = effort;
    this.order = new NewOrder(old, factor);
  }

  /** Empty if the effort is spent first. */
  Optional<NewOrder> run(int[] changed) {
    for (int node : others.toArray()) {
      track(node);
    }
    for (int node : changed) {
      if (isPresent(node)) {
        track(node);
        trackRescored(node);
      }
    }
    boolean more = true;
    while (more && effort.affords(0)) {
      more = step();
    }
    return effort.isSpent() ? Optional.empty() : Optional.of(order);
  }

  /** Under FD a node's degree is in the scores of its edges, where it is the busier end. */
  private void trackRescored(int node) {
    int degree = graph.degree(node);
    if (graph.density() == Density.FD && effort.affords(degree)) {
      graph.forEachNeighbour(
          node,
          other -> {
            if (isPresent(other) && graph.degree(other) < degree) {
              track(other);
            }
          });
    }
  }

  private boolean step() {
    while (!lightest.isEmpty() && tracked.get(lightest.leastNode()) != lightest.leastKey()) {
      lightest.pop();
    }
    long load = lightest.isEmpty() ? Long.MAX_VALUE : lightest.leastKey();
    int node = lightest.isEmpty() ? Integer.MAX_VALUE : lightest.leastNode();
    passUpTo(nextStop(), load, node);
    if (cursor < old.nodes.length && old.goesBefore(cursor, load, node, factor)) {
      visitCursor();
    } else if (lightest.isEmpty()) {
      return false;
    } else {
      removeTracked(node, load);
    }
    return true;
  }

  private int nextStop() {
    while (!stops.isEmpty()
        && (stops.leastKey() < cursor
            || isMoot((int) stops.leastKey(), reasons.get(stops.leastNode())))) {
      stops.pop();
    }
    return stops.isEmpty() ? old.nodes.length : (int) stops.leastKey();
  }

  /**
   * A node that is gone no longer matters to its neighbours, but its own old step must still be
   * left out.
   */
  private boolean isMoot(int step, int reason) {
    return old.nodes[step] != reason && tracked.get(reason) == GONE;
  }

  /** Takes over the old order for as long as its nodes go before the lightest tracked one. */
  private void passUpTo(int stop, long load, int node) {
    int from = cursor;
    while (cursor < stop && old.goesBefore(cursor, load, node, factor)) {
      boolean wholeBlock =
          cursor % PeelingOrder.BLOCK == 0
              && cursor + PeelingOrder.BLOCK <= stop
              && old.goesBefore(
                  old.heaviestInBlock[cursor / PeelingOrder.BLOCK], load, node, factor);
      cursor += wholeBlock ? PeelingOrder.BLOCK : 1;
    }
    order.addStretch(from, cursor);
  }

  /**
   * A node with a neighbour that is late is heavier than it was, and then waits its turn in the
   * heap. The stops name its tracked neighbours, which spares a hub the look at all its edges.
   */
  private void visitCursor() {
    int node = old.nodes[cursor];
    IntArrayList edges = new IntArrayList();
    boolean heavier = false;
    while (!tracked.containsKey(node) && nextStop() == cursor) {
      int edge = stops.pop();
      edges.add(edge);
      heavier |= old.stepOf[reasons.get(edge)] < cursor;
    }
    if (heavier) {
      track(node);
    } else if (!tracked.containsKey(node)) {
      order.addNode(node, old.loads[cursor] * factor);
      for (int edge : edges.toArray()) {
        lighten(reasons.get(edge), reasonScores.get(edge));
      }
    }
    cursor++;
  }

  private void removeTracked(int node, long load) {
    if (!effort.affords(graph.degree(node))) {
      return;
    }
    int oldStep = node < old.nodes.length ? old.stepOf[node] : -1;
    if (oldStep > cursor) {
      // It goes early, so its neighbours become lighter than the old order knows.
      graph.forEachNeighbour(
          node,
          other -> {
            if (isPresent(other)) {
              track(other);
            }
          });
    }
    cursor += oldStep == cursor ? 1 : 0;
    tracked.put(node, GONE);
    order.addNode(node, load);
    graph.forEachEdge(node, this::lighten);
  }

  private void lighten(int node, long score) {
    if (score > 0 && tracked.getOrDefault(node, GONE) != GONE) {
      lightest.push(node, tracked.addTo(node, -score));
    }
  }

  private void track(int node) {
    if (tracked.containsKey(node) || !effort.affords(2 * graph.degree(node))) {
      return;
    }
    long load = graph.load(node, this::isPresent);
    mostScore = effort.checked(Distances.add(mostScore, load));
    tracked.put(node, load);
    lightest.push(node, load);
    stopAt(node, node, 0);
    graph.forEachEdge(node, (other, score) -> stopAt(other, node, score));
  }

  private void stopAt(int node, int reason, long score) {
    if (node < old.nodes.length
        && old.stepOf[node] >= cursor
        && (node == reason || !tracked.containsKey(node))) {
      stops.push(reasons.size(), old.stepOf[node]);
      reasons.add(reason);
      reasonScores.add(score);
    }
  }

  private boolean isPresent(int node) {
    int slot = tracked.indexOf(node);
    return tracked.indexExists(slot)
        ? tracked.indexGet(slot) != GONE
        : (node < old.nodes.length && old.stepOf[node] >= cursor) || others.contains(node);
  }
}
