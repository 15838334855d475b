package org.blindhop.plugin.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;

/**
 * A search of a live graph's inner relationships in which each is later than the one before, or
 * backwards, earlier. For each node and number of hops it finds the first time at which it can be
 * there.
 */
public final class TimedSearch {
  /**
   * A node's best time within so many hops, and the worse ones within fewer. A source has no time.
   */
  private record Arrival(int node, int hops, @Nullable Moment time, @Nullable Arrival fewer) {}

  private final Comparator<Moment> order;
  private final @Nullable Arrival[] best;

  public TimedSearch(LiveGraph graph, boolean backwards, int[] sources, long bound, Filter filter) {
    order = orderOf(backwards);
    best = new Arrival[graph.nodes().size()];
    List<Arrival> level =
        Arrays.stream(sources)
            .mapToObj(node -> best[node] = new Arrival(node, 0, null, null))
            .toList();
    for (int hops = 1; hops <= bound && !level.isEmpty(); hops++) {
      Map<Integer, Arrival> improved = new HashMap<>();
      for (Arrival at : level) {
        Row<Payment> row = graph.inner(backwards).at(at.node());
        for (int entry = 0; entry < row.size(); entry++) {
          Moment time = requireNonNull(row.value(entry).time());
          Arrival known = best[row.other(entry)];
          if (isBefore(at, time)
              && (known == null || (known.time() != null && order.compare(time, known.time()) < 0))
              && filter.passes(row.value(entry))) {
            Arrival better =
                new Arrival(
                    row.other(entry),
                    hops,
                    time,
                    known != null && known.hops() == hops ? known.fewer() : known);
            best[better.node()] = better;
            improved.put(better.node(), better);
          }
        }
      }
      level = List.copyOf(improved.values());
    }
  }

  /** The order in which a search meets times. */
  public static Comparator<Moment> orderOf(boolean backwards) {
    return backwards ? Comparator.reverseOrder() : Comparator.naturalOrder();
  }

  private boolean isBefore(Arrival arrival, Moment time) {
    return arrival.time() == null || order.compare(arrival.time(), time) < 0;
  }

  public long hopsTo(int node) {
    return fewest(node, arrival -> true);
  }

  /** The fewest hops after which a relationship of that time can still follow. */
  public long hopsTo(int node, Moment inTimeFor) {
    return fewest(node, arrival -> isBefore(arrival, inTimeFor));
  }

  private long fewest(int node, Predicate<Arrival> inTime) {
    long hops = Distances.UNREACHABLE;
    for (Arrival arrival = best[node];
        arrival != null && inTime.test(arrival);
        arrival = arrival.fewer()) {
      hops = arrival.hops();
    }
    return hops;
  }
}
