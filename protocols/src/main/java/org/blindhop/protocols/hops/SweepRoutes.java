package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Memo;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.GroupLayout;
import org.blindhop.protocols.oblivious.Route;

/** The owner's secret layout of a sweep. It depends on the private graph and the reach alone. */
final class SweepRoutes {
  final SweepShape shape;
  final Route fan;
  final Route results;

  private final PrivateGraph graph;
  private final UnitGraph units;
  private final Memo memo = new Memo();

  private SweepRoutes(PrivateGraph graph, UnitGraph units, SweepShape shape, GroupLayout layout) {
    this.graph = graph;
    this.units = units;
    this.shape = shape;
    this.fan = shape.fan().route(layout.slots(shape.tree(), units.targets, units.sources));
    this.results = shape.results().route(results(units, shape, layout));
  }

  /** The switches that leave on only some arcs of the very graph that this was laid out for. */
  Bits switchesFor(Arcs thinned) {
    return slots().switchesFor(thinned, units.numbers);
  }

  /** Made when a change or a filter first needs it. */
  ArcSlots slots() {
    return memo.get(ArcSlots.class, () -> new ArcSlots(graph, units, shape, fan));
  }

  private static final class ByReach {
    final Map<Reach, Optional<SweepRoutes>> routes = new ConcurrentHashMap<>();
  }

  /** Empty if the sweep would be too large. */
  static Optional<SweepRoutes> of(PrivateGraph graph, Reach reach) {
    return graph
        .memo()
        .get(ByReach.class, ByReach::new)
        .routes
        .computeIfAbsent(
            reach,
            unused ->
                UnitGraph.of(graph, reach, SweepShape.MAX_CHUNKS)
                    .flatMap(units -> of(graph, units)));
  }

  private static Optional<SweepRoutes> of(PrivateGraph part, UnitGraph graph) {
    int vertices = SweepShape.padded((long) graph.kept + graph.chained.length);
    GroupLayout layout = new GroupLayout(graph.kept, graph.targets);
    int[] degrees = new int[vertices];
    Arrays.stream(graph.sources).forEach(source -> degrees[source]++);
    long needed = Math.max(layout.chunks(), Arrays.stream(degrees).mapToLong(Fan::chunksFor).sum());
    // With the least number of vertices, a few arcs would otherwise show.
    SweepShape shape =
        new SweepShape(
            vertices,
            SweepShape.padded(Math.max(needed, 2L * SweepShape.padded(0))),
            part.shape().vertices());
    if (shape.chunks() > SweepShape.MAX_CHUNKS) {
      return Optional.empty();
    }
    return Optional.of(new SweepRoutes(part, graph, shape, layout));
  }

  /** A vertex of a chain takes the old value of the one before it, and padding keeps its own. */
  private static int[] results(UnitGraph graph, SweepShape shape, GroupLayout layout) {
    int old = shape.tree().nodes();
    return Stream.of(
            Arrays.stream(layout.nodes(shape.tree())),
            Arrays.stream(graph.chained).map(before -> old + before),
            IntStream.range(old + graph.kept + graph.chained.length, old + shape.vertices()))
        .flatMapToInt(part -> part)
        .toArray();
  }
}
