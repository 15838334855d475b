package org.blindhop.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Distances;

/**
 * Random queries from one bank to the other, with their answers from a plain search of the merged
 * graph.
 */
final class Workload {
  /**
   * With no targets it asks for the flagged set. {@code expected} has NaN where there is no path
   * within the bound.
   */
  record Item(List<Integer> sources, List<Integer> targets, List<Double> expected) {}

  private Workload() {}

  static List<Item> of(SplitGraph graph, int queries, int targetsEach, double bound) {
    return of(graph, graph.merged(), queries, targetsEach, bound);
  }

  /** For a merged graph that has more than the banks' accounts. */
  static List<Item> of(SplitGraph graph, Graph merged, int queries, int targetsEach, double bound) {
    Random random = new Random(1);
    Function<Party, IntStream> nodesOf =
        party -> random.ints(0, graph.nodes).filter(node -> graph.owner(node) == party);
    List<Item> items = new ArrayList<>();
    for (int source : nodesOf.apply(Party.ASKER).limit(queries).toArray()) {
      IntToLongFunction distances = Search.from(merged, new int[] {source});
      List<Integer> targets = nodesOf.apply(Party.ANSWERER).limit(targetsEach).boxed().toList();
      List<Double> expected =
          targets.stream()
              .map(target -> value(distances.applyAsLong(target), graph.decimals()))
              .map(distance -> distance <= bound ? distance : Double.NaN)
              .toList();
      items.add(new Item(List.of(source), targets, expected));
    }
    return items;
  }

  static List<Item> screening(SplitGraph graph, int queries, int sourcesEach, double bound) {
    Random random = new Random(1);
    IntToLongFunction toFlagged =
        Search.from(
            Graph.of(graph.nodes, graph.merged().arcs().reversed()),
            IntStream.range(0, graph.nodes).filter(graph::isFlagged).toArray());
    return Stream.generate(
            () ->
                random
                    .ints(0, graph.nodes)
                    .filter(node -> graph.owner(node) == Party.ASKER)
                    .limit(sourcesEach)
                    .boxed()
                    .toList())
        .limit(queries)
        .map(
            sources ->
                new Item(
                    sources,
                    List.of(),
                    sources.stream()
                        .map(source -> value(toFlagged.applyAsLong(source), graph.decimals()))
                        .map(distance -> distance <= bound ? distance : Double.NaN)
                        .toList()))
        .toList();
  }

  static double value(long units, int decimals) {
    return units == Distances.UNREACHABLE ? Double.NaN : FixedPoint.value(units, decimals);
  }
}
