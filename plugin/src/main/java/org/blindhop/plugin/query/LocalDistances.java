package org.blindhop.plugin.query;

import java.util.List;
import java.util.stream.Stream;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.NodeGroup;
import org.blindhop.protocols.graph.Distances;

/** The distances that pairs of our own ends have within our bank, and whether those are final. */
final class LocalDistances {
  private final AskedIndex index;
  private final List<End> sources;
  private final List<End> targets;
  private final Filter filter;
  private final long[] direct;
  private final Cancellation cancellation;

  LocalDistances(
      AskedIndex index,
      List<End> sources,
      List<End> targets,
      Filter filter,
      Cancellation cancellation) {
    this.index = index;
    this.sources = sources;
    this.targets = targets;
    this.filter = filter;
    this.cancellation = cancellation;
    this.direct = index.between(sources, targets, filter, cancellation);
  }

  long ofPair(int pair) {
    return direct[pair];
  }

  /** Whether no way through the peer can be shorter for any pair, or even be within the bound. */
  boolean areFinal(long bound) {
    // A node that the peer excludes could make a way within our own bank longer.
    if (index.features().excludes()
        || index.watch().peerExcludes()
        || Stream.concat(sources.stream(), targets.stream())
            .anyMatch(end -> end.name().isRemote())) {
      return false;
    }
    long[] out = sources.stream().mapToLong(end -> leastToPeer(end, false)).toArray();
    for (int t = 0; t < targets.size(); t++) {
      long back = leastToPeer(targets.get(t), true);
      for (int s = 0; s < out.length; s++) {
        long detour = Distances.add(out[s], back);
        if (detour < direct[s * targets.size() + t] && detour <= bound) {
          return false;
        }
      }
    }
    return true;
  }

  private long leastToPeer(End end, boolean toEnd) {
    cancellation.check();
    return index.leastToPeer((NodeGroup) end.local().orElseThrow(), toEnd, filter);
  }
}
