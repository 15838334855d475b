package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.protocols.graph.Distances;

/** A node or a set as one end of a query. Its distance is that of its nearest member. */
public final class NodeGroup implements LocalEnd {
  final int[] members;

  /** A group that is not real does the work of one, and reaches nothing. */
  final boolean real;

  private final LiveGraph graph;
  private final Optional<String> key;

  private NodeGroup(LiveGraph graph, int[] members, Optional<String> key, boolean real) {
    this.graph = graph;
    this.members = members;
    this.key = key;
    this.real = real;
  }

  static NodeGroup ofNode(LiveGraph graph, int node) {
    return new NodeGroup(graph, new int[] {node}, Optional.of(graph.nodes().key(node)), true);
  }

  static NodeGroup ofSet(LiveGraph graph, int[] members) {
    return new NodeGroup(graph, members, Optional.empty(), true);
  }

  /**
   * It has a member only once the public graph is joined. Unless it is {@code ours}, a join by hubs
   * gives it none.
   */
  static NodeGroup ofPublicNode(LiveGraph graph, String key, boolean ours) {
    return new NodeGroup(graph, new int[0], Optional.of(key), ours);
  }

  boolean isOnlyPublic() {
    return key.isPresent() && members.length == 0;
  }

  static NodeGroup ofDecoy(LiveGraph graph, int[] members) {
    return new NodeGroup(graph, members, Optional.empty(), false);
  }

  @Override
  public Optional<String> key() {
    return key;
  }

  @Override
  public boolean hasStubOnCut() {
    return stubs().anyMatch(graph.cut()::touches);
  }

  /** Whether it has a stub that no relationship ties to our nodes, of which we can tell nothing. */
  public boolean hasLooseStub() {
    return stubs().anyMatch(node -> !graph.cut().touches(node));
  }

  IntStream stubs() {
    return Arrays.stream(members).filter(graph.nodes()::isStub);
  }

  /** The distances within our bank between a group and everything else, one way. */
  public static final class Reach {
    private final IntToLongFunction distances;

    Reach(IntToLongFunction distances) {
      this.distances = distances;
    }

    long nearestOf(int[] nodes) {
      return Arrays.stream(nodes).mapToLong(distances).min().orElse(Distances.UNREACHABLE);
    }
  }
}
