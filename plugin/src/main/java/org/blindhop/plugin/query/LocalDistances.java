package org.blindhop.plugin.query;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.hb.NodeGroup;
import org.blindhop.protocols.graph.Distances;

/** The distances that pairs of our own ends have within our bank, and whether those are final. */
final class LocalDistances {
  private final List<End> sources;
  private final List<End> targets;
  private final long[] direct;
  private final Cancellation cancellation;

  /** One search for each end on the shorter side. */
  LocalDistances(List<End> sources, List<End> targets, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.sources = sources;
    this.targets = targets;
    this.direct = new long[sources.size() * targets.size()];
    Arrays.fill(direct, Distances.UNREACHABLE);
    boolean fromSources = sources.size() <= targets.size();
    List<End> near = fromSources ? sources : targets;
    List<End> far = fromSources ? targets : sources;
    for (int n = 0; n < near.size() && far.stream().anyMatch(end -> end.local().isPresent()); n++) {
      Optional<NodeGroup.Reach> reach =
          group(near.get(n)).map(fromSources ? NodeGroup::reachFrom : NodeGroup::reachTo);
      for (int f = 0; f < far.size(); f++) {
        Optional<NodeGroup> other = group(far.get(f));
        if (reach.isPresent() && other.isPresent()) {
          direct[fromSources ? n * far.size() + f : f * near.size() + n] =
              reach.get().nearestOf(other.get());
        }
      }
    }
  }

  long ofPair(int pair) {
    return direct[pair];
  }

  /** Whether no way through the peer can be shorter for any pair, or even be within the bound. */
  boolean areFinal(long bound) {
    if (Stream.concat(sources.stream(), targets.stream()).anyMatch(end -> end.name().isRemote())) {
      return false;
    }
    long[] out =
        sources.stream()
            .mapToLong(end -> group(end).orElseThrow().reachFrom().leastToPeer())
            .toArray();
    for (int t = 0; t < targets.size(); t++) {
      long back = group(targets.get(t)).orElseThrow().reachTo().leastToPeer();
      for (int s = 0; s < out.length; s++) {
        long detour = Distances.add(out[s], back);
        if (detour < direct[s * targets.size() + t] && detour <= bound) {
          return false;
        }
      }
    }
    return true;
  }

  /** Every search starts here, so this is where a long list can be cancelled. */
  private Optional<NodeGroup> group(End end) {
    cancellation.check();
    return end.local().map(NodeGroup.class::cast);
  }
}
