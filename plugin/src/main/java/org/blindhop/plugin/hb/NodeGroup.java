package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.protocols.graph.Distances;

/** A node or a set as one end of a query. Its distance is that of its nearest member. */
public final class NodeGroup implements LocalEnd {
  private final HbIndex index;
  private final int[] members;
  private final boolean real;

  /** A group that is not {@code real} does the work of one, and reaches nothing. */
  NodeGroup(HbIndex index, int[] members, boolean real) {
    this.index = index;
    this.members = members;
    this.real = real;
  }

  @Override
  public long[] distancesToCut(long bound, UnaryOperator<long[]> onward) {
    return atCut(index.distancesFrom(members, bound), onward);
  }

  @Override
  public long[] distancesFromCut(long bound, UnaryOperator<long[]> onward) {
    return atCut(index.distancesTo(members, bound), onward);
  }

  private long[] atCut(IntToLongFunction distances, UnaryOperator<long[]> onward) {
    long floor = real ? 0 : Distances.UNREACHABLE;
    long[] found = onward.apply(Arrays.stream(index.cutNodes()).mapToLong(distances).toArray());
    Arrays.setAll(found, i -> Math.max(floor, found[i]));
    return found;
  }

  @Override
  public boolean hasStubOnCut() {
    return Arrays.stream(members)
        .anyMatch(node -> index.graph().nodes().isStub(node) && index.isOnCut(node));
  }

  /** One search serves all the targets. */
  public Reach reachFrom() {
    return new Reach(index.distancesFrom(members));
  }

  public Reach reachTo() {
    return new Reach(index.distancesTo(members, Distances.UNREACHABLE));
  }

  /** Whether it has a stub that no relationship ties to our nodes, of which we can tell nothing. */
  public boolean hasLooseStub() {
    return Arrays.stream(members)
        .anyMatch(node -> index.graph().nodes().isStub(node) && !index.isOnCut(node));
  }

  /** The distances within our bank between this group and everything else, one way. */
  public final class Reach {
    private final IntToLongFunction distances;

    private Reach(IntToLongFunction distances) {
      this.distances = distances;
    }

    public long nearestOf(NodeGroup other) {
      return nearest(other.members);
    }

    /** No path between this group and the peer's side is shorter. */
    public long leastToPeer() {
      boolean hasStub = Arrays.stream(members).anyMatch(index.graph().nodes()::isStub);
      return hasStub ? 0 : Distances.add(nearest(index.cutNodes()), index.lightestCrossing());
    }

    private long nearest(int[] nodes) {
      return Arrays.stream(nodes).mapToLong(distances).min().orElse(Distances.UNREACHABLE);
    }
  }
}
