package org.blindhop.plugin.hb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.live.Row;
import org.blindhop.plugin.live.TimedSearch;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.hops.Timetable;
import org.jspecify.annotations.Nullable;

/**
 * Our relationships in the order of time, or with {@code backwards} against it and against their
 * direction.
 */
final class TimedView implements BankView.Timed {
  /** Without a time, an arrival is before all others and a departure after. */
  private record Event(int node, @Nullable Moment time) {}

  private final LiveGraph graph;
  private final int[] boundary;
  private final boolean backwards;
  private final List<Payment> inner = new ArrayList<>();
  private final Timetable timetable;

  TimedView(
      LiveGraph graph,
      int[] boundary,
      List<BankView.Passage> arriving,
      List<BankView.Passage> leaving,
      boolean withEnds,
      boolean backwards) {
    this.graph = graph;
    this.boundary = boundary;
    this.backwards = backwards;
    List<Event> arrivals = publicEvents(arriving, withEnds);
    List<Event> departures = publicEvents(leaving, withEnds);
    for (int node = 0; node < graph.nodes().size(); node++) {
      Row<Payment> row = graph.inner(backwards).at(node);
      for (int entry = 0; entry < row.size(); entry++) {
        inner.add(row.value(entry));
        departures.add(new Event(node, row.value(entry).time()));
        arrivals.add(new Event(row.other(entry), row.value(entry).time()));
      }
    }
    Comparator<Event> byNodeAndTime =
        Comparator.comparingInt(Event::node)
            .thenComparing(Event::time, Comparator.nullsFirst(TimedSearch.orderOf(backwards)));
    int[] order =
        IntStream.range(0, arrivals.size())
            .boxed()
            .sorted(Comparator.comparing(arrivals::get, byNodeAndTime))
            .mapToInt(entry -> entry)
            .toArray();
    List<Event> sorted = Arrays.stream(order).mapToObj(arrivals::get).toList();
    this.timetable =
        new Timetable(
            inner.size(),
            order,
            sorted.stream().mapToInt(Event::node).toArray(),
            departures.stream()
                .mapToInt(departure -> lastBefore(departure, sorted, byNodeAndTime))
                .toArray());
  }

  private List<Event> publicEvents(List<BankView.Passage> passages, boolean withEnds) {
    List<Event> events = new ArrayList<>();
    passages.forEach(passage -> events.add(new Event(boundary[passage.vertex()], passage.time())));
    for (int vertex = 0; withEnds && vertex < boundary.length; vertex++) {
      // Each vacant vertex is a node of its own, at which nothing else arrives.
      events.add(
          new Event(boundary[vertex] == LiveNodes.ABSENT ? ~vertex : boundary[vertex], null));
    }
    return events;
  }

  private static int lastBefore(Event departure, List<Event> arrivals, Comparator<Event> order) {
    Event limit = departure.time() == null ? new Event(departure.node() + 1, null) : departure;
    // The comparison never says "equal", so the search ends at the first arrival that is not
    // earlier.
    int last =
        ~Collections.binarySearch(
                arrivals, limit, (arrival, key) -> order.compare(arrival, key) < 0 ? -1 : 1)
            - 1;
    return last >= 0 && arrivals.get(last).node() == departure.node() ? last : Timetable.NONE;
  }

  @Override
  public Timetable timetable() {
    return timetable;
  }

  @Override
  public Bits passing(Filter filter) {
    return Bits.of(inner.size(), entry -> filter.passes(inner.get(entry)));
  }

  @Override
  public BankView.TimedHops hops(LocalEnd end, boolean toEnd, Filter filter, int bound) {
    NodeGroup group = (NodeGroup) end;
    TimedSearch search = new TimedSearch(graph, toEnd != backwards, group.members, bound, filter);
    long floor = group.real ? 0 : Distances.UNREACHABLE;
    return new BankView.TimedHops() {
      @Override
      public long inTimeFor(BankView.Passage passage) {
        return Math.max(floor, search.hopsTo(boundary[passage.vertex()], passage.time()));
      }

      @Override
      public long atAnyTime(int vertex) {
        return boundary[vertex] == LiveNodes.ABSENT
            ? Distances.UNREACHABLE
            : Math.max(floor, search.hopsTo(boundary[vertex]));
      }

      @Override
      public boolean has(String key) {
        int node = graph.nodes().numberOf(key);
        return node != LiveNodes.ABSENT && Math.max(floor, search.hopsTo(node)) == 0;
      }
    };
  }
}
