package org.blindhop.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.privhop.PrivHop;

/**
 * The PrivHop paper's baseline on our engine: every node is a vertex, values have 32 bits, and
 * there is an iteration for each vertex. A few iterations are timed, without a network, and
 * multiplied up.
 */
final class NoIndexBaseline {
  private static final int PLANES = 32;

  /** Four iterations use up one full portion of masks. */
  private static final int TIMED_ITERATIONS = 4;

  private NoIndexBaseline() {}

  /** Seconds and megabytes for one query. */
  record Cost(double seconds, double megabytes) {}

  static Cost extrapolate(SplitGraph split) {
    Both<int[]> members =
        Both.each(
            party ->
                IntStream.range(0, split.nodes)
                    .filter(node -> split.owner(node) == party)
                    .toArray());
    Both<Arcs.Builder> inner = Both.each(party -> new Arcs.Builder());
    Arcs.Builder cut = new Arcs.Builder();
    IntUnaryOperator place = node -> Arrays.binarySearch(members.of(split.owner(node)), node);
    IntUnaryOperator vertex =
        node ->
            place.applyAsInt(node)
                + (split.owner(node) == Party.ASKER ? 0 : members.asker().length);
    Arcs all = split.merged().arcs();
    for (int arc = 0; arc < all.count(); arc++) {
      boolean crosses = split.owner(all.source(arc)) != split.owner(all.target(arc));
      IntUnaryOperator number = crosses ? vertex : place;
      (crosses ? cut : inner.of(split.owner(all.source(arc))))
          .add(number.applyAsInt(all.source(arc)), number.applyAsInt(all.target(arc)), 1);
    }
    Both<PrivateGraph> parts =
        Both.each(party -> new PrivateGraph(members.of(party).length, 0, inner.of(party).build()));
    Arcs publicArcs = cut.build();
    try (LocalPair pair = new LocalPair()) {
      return pair.run(
              session ->
                  time(
                      new JointGraph(
                          session,
                          parts.of(session.self()),
                          parts.of(session.self().other()).shape(),
                          publicArcs,
                          JointGraph.Units.HOPS)))
          .asker();
    }
  }

  private static Cost time(JointGraph graph) {
    iterate(graph, 1);
    long bytes = graph.session().link().bytes();
    long start = System.nanoTime();
    int iterations = iterate(graph, TIMED_ITERATIONS);
    double scale = (double) graph.vertices() / iterations;
    return new Cost(
        (System.nanoTime() - start) / 1e9 * scale,
        (graph.session().link().bytes() - bytes) / 1e6 * scale);
  }

  /**
   * The bound caps the iterations. The work does not depend on the values, so they are all zero.
   */
  private static int iterate(JointGraph graph, int iterations) {
    Width width = new Width(PLANES, OptionalLong.of(iterations));
    List<Terminal> end = List.of(Terminal.theirs(width, graph.vertices()));
    Query query =
        new Query(
            new QueryShape(1, 1, width, StopRule.PRUNED, new Privacy(1, 0.5)),
            end,
            end,
            Optional.empty());
    return SealedResult.compute(new PrivHop(), graph, query).iterations();
  }
}
