package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveSearch;
import org.blindhop.plugin.live.TimedSearch;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.hops.OrderedSearch;

/** Distances within our bank, from labels where those are up to date, and else by a search. */
final class InnerDistances {
  private final LiveGraph graph;
  private final Optional<Labels> labels;

  InnerDistances(LiveGraph graph, Fold fold) {
    this.graph = graph;
    this.labels = fold.labelsFor(graph);
  }

  /**
   * For each node, its distance from a group or to it. One past the bound may come out too high.
   */
  IntToLongFunction of(NodeGroup group, boolean toGroup, long bound, Filter filter) {
    if (filter.timeOrdered()) {
      return new TimedSearch(
              graph, toGroup, group.members, Math.min(bound, OrderedSearch.MAX_HOPS), filter)
          ::hopsTo;
    }
    return labels
        .filter(found -> !filter.thins() && Arrays.stream(group.members).allMatch(found::has))
        .map(found -> toGroup ? found.to(group.members) : found.from(group.members))
        .orElseGet(
            () ->
                LiveSearch.within(graph, toGroup, group.members, bound, filter, Optional.empty()));
  }

  /**
   * By {@code source * targets + target}, with one search for each end on the shorter side. A
   * remote end has no distance.
   */
  long[] between(List<End> sources, List<End> targets, Filter filter, Cancellation cancellation) {
    long[] direct = new long[sources.size() * targets.size()];
    Arrays.fill(direct, Distances.UNREACHABLE);
    boolean fromSources = sources.size() <= targets.size();
    List<End> near = fromSources ? sources : targets;
    List<End> far = fromSources ? targets : sources;
    for (int n = 0; n < near.size() && far.stream().anyMatch(end -> end.local().isPresent()); n++) {
      cancellation.check();
      Optional<NodeGroup.Reach> reach =
          groupOf(near.get(n)).map(group -> reachOf(group, !fromSources, filter));
      for (int f = 0; f < far.size() && reach.isPresent(); f++) {
        direct[fromSources ? n * far.size() + f : f * near.size() + n] =
            groupOf(far.get(f))
                .map(other -> reach.get().nearestOf(other.members))
                .orElse(Distances.UNREACHABLE);
      }
    }
    return direct;
  }

  NodeGroup.Reach reachOf(NodeGroup group, boolean toGroup, Filter filter) {
    return new NodeGroup.Reach(of(group, toGroup, Distances.UNREACHABLE, filter));
  }

  private static Optional<NodeGroup> groupOf(End end) {
    return end.local().map(NodeGroup.class::cast);
  }
}
