package org.blindhop.plugin.overlay;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.cursors.IntIntCursor;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.graph.NodeHeap;
import org.blindhop.protocols.graph.Distances;

/**
 * Dijkstra's algorithm from many origins, one settled node at a time. Its memory follows what it
 * has touched, so many can be under way in a large graph. A settled node's arcs wait until they can
 * matter, which spares a short search the whole next layer.
 */
public final class Sweep {
  public static final int DONE = -1;
  private static final int ABSENT = -1;
  private static final int TOUCHED_SHARE_FOR_AN_ARRAY = 32;

  private final GraphView graph;
  private final IntIntHashMap sparseSlots = new IntIntHashMap();
  private int[] denseSlots = new int[0];
  private final LongArrayList distances = new LongArrayList();
  private final IntArrayList origins = new IntArrayList();
  private final IntArrayList settled = new IntArrayList();
  private final NodeHeap heap = new NodeHeap();
  private int expanded;

  public Sweep(GraphView graph) {
    this.graph = graph;
  }

  /** Before the first {@link #next}: the node is that far from that origin, or nearer. */
  public void offer(int node, Match origin) {
    if (origin.exists()) {
      lower(node, origin.node(), origin.distance());
    }
  }

  /** Settles the nearest node that is left. */
  public int next() {
    while (expanded < settled.size() && nextArcsReach() < nearestInHeap()) {
      expand();
    }
    if (nearestInHeap() == Distances.UNREACHABLE) {
      return DONE;
    }
    int node = heap.pop();
    settled.add(node);
    return node;
  }

  /** No node that is not yet settled is nearer than this. */
  public long radius() {
    return Math.min(
        nearestInHeap(), expanded < settled.size() ? nextArcsReach() : Distances.UNREACHABLE);
  }

  /** The nearest origin so far. It is final once the node is settled. */
  public Match at(int node) {
    int slot = slotOf(node);
    return slot == ABSENT ? Match.NONE : new Match(origins.get(slot), distances.get(slot));
  }

  public long distance(int node) {
    int slot = slotOf(node);
    return slot == ABSENT ? Distances.UNREACHABLE : distances.get(slot);
  }

  /** The number of nodes with a distance so far: a measure of work. */
  public int touched() {
    return distances.size();
  }

  /**
   * The length of the shortest path from an origin of this search to one of another, up to a bound.
   */
  public long meet(Sweep other, long bound, Cancellation cancellation) {
    return meet(other, Distances.UNREACHABLE, bound, 0, cancellation);
  }

  /**
   * For a search that meets many others in turn. It does as much work as all of them together.
   *
   * @param known the length of a path between the two, if this search has already seen one
   * @param earlierWork what the earlier others have touched
   */
  public long meet(
      Sweep other, long known, long bound, long earlierWork, Cancellation cancellation) {
    // Each side must see the arcs of the other's settled nodes, so here they cannot wait.
    while (expanded < settled.size()) {
      expand();
    }
    long best = known;
    while (true) {
      Sweep side = touched() <= earlierWork + other.touched() ? this : other;
      long reach = Distances.add(radius(), other.radius());
      if (reach >= best || (reach > bound && reach != Distances.UNREACHABLE)) {
        return best <= bound ? best : Distances.UNREACHABLE;
      }
      cancellation.check();
      int node = side.next();
      side.expand();
      best = Math.min(best, Distances.add(distance(node), other.distance(node)));
    }
  }

  void finish() {
    int node = next();
    while (node != DONE) {
      node = next();
    }
  }

  private long nextArcsReach() {
    return Distances.add(distance(settled.get(expanded)), graph.lightest());
  }

  private long nearestInHeap() {
    while (!heap.isEmpty() && heap.leastKey() != distance(heap.leastNode())) {
      heap.pop();
    }
    return heap.isEmpty() ? Distances.UNREACHABLE : heap.leastKey();
  }

  private void expand() {
    int node = settled.get(expanded++);
    int slot = slotOf(node);
    int origin = origins.get(slot);
    long distance = distances.get(slot);
    graph.forEachArc(
        node, (target, weight) -> lower(target, origin, Distances.add(distance, weight)));
  }

  private void lower(int node, int origin, long distance) {
    int slot = slotOf(node);
    if (slot == ABSENT) {
      claimSlot(node);
      distances.add(distance);
      origins.add(origin);
      heap.push(node, distance);
    } else if (distance < distances.get(slot)) {
      distances.set(slot, distance);
      origins.set(slot, origin);
      heap.push(node, distance);
    }
  }

  private int slotOf(int node) {
    return denseSlots.length > 0 ? denseSlots[node] - 1 : sparseSlots.getOrDefault(node, ABSENT);
  }

  private void claimSlot(int node) {
    if (denseSlots.length == 0 && touched() > graph.nodeCount() / TOUCHED_SHARE_FOR_AN_ARRAY) {
      denseSlots = new int[graph.nodeCount()];
      for (IntIntCursor entry : sparseSlots) {
        denseSlots[entry.key] = entry.value + 1;
      }
      sparseSlots.release();
    }
    if (denseSlots.length > 0) {
      denseSlots[node] = touched() + 1;
    } else {
      sparseSlots.put(node, touched());
    }
  }
}
