package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.live.ExtraHops;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.live.LiveSearch;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Memo;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.hops.Reach;

/** One version of an index under the bridge's numbering of its boundary. */
final class IndexView implements BankView {
  /** Up to so many nodes and arcs, contracting a graph takes less time than a sweep's masks do. */
  private static final int SMALL_GRAPH = 1 << 13;

  private static final int FEWEST_WITH_HUBS = 1024;

  private final AskedIndex index;
  private final LiveGraph graph;
  private final int[] ours;
  private final Map<Integer, PlainPart> plainParts = new HashMap<>();
  private final Memo memo = new Memo();

  IndexView(AskedIndex index, List<String> ourKeys, Set<String> barred) {
    this.index = index;
    LiveGraph whole = index.graph();
    int[] toBar =
        barred.stream()
            .mapToInt(whole.nodes()::numberOf)
            .filter(node -> node != LiveNodes.ABSENT && whole.nodes().isUsableOwn(node))
            .toArray();
    this.graph = toBar.length == 0 ? whole : index.graphBarring(toBar);
    this.ours = nodesOf(ourKeys);
  }

  private int[] nodesOf(List<String> keys) {
    return keys.stream()
        .mapToInt(key -> key.equals(VACANT) ? LiveNodes.ABSENT : graph.nodes().numberOf(key))
        .toArray();
  }

  @Override
  public PrivateGraph part(Form form, int longestRun) {
    return padded(exactPart(form, longestRun));
  }

  /** The arcs to hubs count label entries, which are public and so would hint at our portals. */
  private PrivateGraph padded(PrivateGraph part) {
    return index.features().hubs() ? part.paddedCoarsely(FEWEST_WITH_HUBS) : part;
  }

  private PrivateGraph exactPart(Form form, int longestRun) {
    if (form == Form.PLAIN) {
      return plain(longestRun).whole();
    }
    if (longestRun <= Reach.TWO.hops()) {
      return longestRun > 0 && graph.facts().unitWeights()
          ? TwoHopPart.of(graph, ours)
          : plain(longestRun).whole();
    }
    BitSet boundary = new BitSet();
    Arrays.stream(ours).filter(node -> node != LiveNodes.ABSENT).forEach(boundary::set);
    return index
        .lineage()
        .fold()
        .boundaryGraphFor(graph, boundary)
        .or(
            () ->
                form == Form.CONTRACTED || isSmall()
                    ? Optional.of(contractNow(boundary))
                    : Optional.empty())
        .map(found -> found.toPrivateGraph(graph, ours))
        .orElseGet(() -> plain(longestRun).whole());
  }

  private BoundaryGraph contractNow(BitSet boundary) {
    Fold fresh = index.lineage().fold().withBoundaryGraphOf(graph, boundary);
    // Later versions cannot start from a graph that has lost the arcs at barred nodes.
    if (graph.equals(index.graph())) {
      index.lineage().offer(fresh);
    }
    return fresh.boundaryGraph();
  }

  private boolean isSmall() {
    int nodes = graph.nodes().size();
    return nodes <= SMALL_GRAPH
        && nodes
                + IntStream.range(0, nodes).mapToLong(node -> graph.leaving().at(node).size()).sum()
            <= SMALL_GRAPH;
  }

  private PlainPart plain(int longestRun) {
    return plainParts.computeIfAbsent(longestRun, unused -> new PlainPart(graph, ours, longestRun));
  }

  @Override
  public PrivateGraph thinnedPart(int longestRun, Filter filter) {
    return padded(plain(longestRun).thinnedBy(filter));
  }

  private InnerDistances inner() {
    return memo.get(InnerDistances.class, () -> new InnerDistances(graph, index.lineage().fold()));
  }

  @Override
  public Searches searches(List<String> theirKeys, Filter filter, Optional<Arcs> cut) {
    int[] nodes =
        IntStream.concat(Arrays.stream(ours), Arrays.stream(nodesOf(theirKeys))).toArray();
    Map<Boolean, ExtraHops> crossings = new HashMap<>();
    return (end, toEnd, bound) -> {
      NodeGroup group = index.resolve((NodeGroup) end);
      Optional<ExtraHops> overCut =
          cut.map(
              arcs ->
                  crossings.computeIfAbsent(
                      toEnd && graph.projection().directed(),
                      against ->
                          new ExtraHops(
                              graph.nodes().size(), against ? arcs.reversed() : arcs, nodes)));
      IntToLongFunction distances =
          overCut.isPresent()
              ? LiveSearch.within(graph, toEnd, group.members, bound, filter, overCut)
              : inner().of(group, toEnd, bound, filter);
      long floor = group.real ? 0 : Distances.UNREACHABLE;
      long[] found = new long[nodes.length];
      for (int i = 0; i < found.length; i++) {
        found[i] =
            nodes[i] == LiveNodes.ABSENT
                ? Distances.UNREACHABLE
                : Math.max(floor, distances.applyAsLong(nodes[i]));
      }
      return found;
    };
  }

  @Override
  public IntToLongFunction between(List<End> sources, List<End> targets, Filter filter) {
    long[] direct =
        inner().between(resolved(sources), resolved(targets), filter, Cancellation.NEVER);
    return pair -> direct[pair];
  }

  private List<End> resolved(List<End> ends) {
    return ends.stream()
        .map(end -> new End(end.name(), end.local().map(local -> index.resolve((NodeGroup) local))))
        .toList();
  }

  @Override
  public Timed timed(
      List<Passage> arriving, List<Passage> leaving, boolean withEnds, boolean backwards) {
    return new TimedView(graph, ours, arriving, leaving, withEnds, backwards);
  }
}
