package org.blindhop.protocols;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** A joint graph and a query on it, in the clear, with the answer according to JGraphT. */
public final class Scenario {
  /** One end of a query, as its owner knows it. */
  public record End(Party owner, List<Long> distances) {}

  /** What one party saw of a run. */
  public record View(Optional<long[]> distances, int iterations, List<Disclosure> opened) {}

  private final Both<PrivateGraph> parts;
  private final Arcs cut;
  private final boolean countsHops;
  private final List<End> sources = new ArrayList<>();
  private final List<End> targets = new ArrayList<>();
  private long[] direct;
  private boolean inTheClear;

  public Scenario(Both<PrivateGraph> parts, Arcs cut, boolean countsHops) {
    this.parts = parts;
    this.cut = cut;
    this.countsHops = countsHops;
  }

  /** A path that changes banks at every second step, from its first vertex to its last. */
  public static Scenario zigzag(int crossings, long weight, boolean countsHops) {
    int each = 2 * (crossings / 2 + 1);
    Both<Arcs.Builder> inner = Both.each(party -> new Arcs.Builder());
    Arcs.Builder cut = new Arcs.Builder();
    int last = 0;
    for (int visit = 0; visit <= crossings; visit++) {
      Party bank = visit % 2 == 0 ? Party.ASKER : Party.ANSWERER;
      int entry = visit / 2 * 2;
      int offset = bank == Party.ASKER ? 0 : each;
      if (visit > 0) {
        cut.add(last, offset + entry, weight);
      }
      inner.of(bank).add(entry, entry + 1, weight);
      last = offset + entry + 1;
    }
    Scenario scenario =
        new Scenario(
            inner.map(arcs -> new PrivateGraph(each, 0, arcs.build())), cut.build(), countsHops);
    return scenario.from(scenario.at(Party.ASKER, 0)).to(scenario.at(Party.ANSWERER, last));
  }

  /** Random sizes, arcs and ends. Parts may be empty, and the graph need not be connected. */
  public static Scenario random(Random random, LongSupplier weight, boolean countsHops) {
    Both<PrivateGraph> parts =
        Both.each(
            party -> {
              int boundary = random.nextInt(8);
              int hidden = random.nextInt(8) == 0 ? 2 : 0;
              return new PrivateGraph(
                  boundary, hidden, randomArcs(random, boundary + hidden, weight));
            });
    Scenario scenario =
        new Scenario(parts, randomCut(random, parts, countsHops ? () -> 1 : weight), countsHops);
    int sources = random.nextInt(4) == 0 ? 3 : 1;
    int targets = 1 + random.nextInt(3);
    for (int end = 0; end < sources + targets; end++) {
      List<Long> distances =
          LongStream.range(0, scenario.vertices())
              .mapToObj(
                  v ->
                      scenario.isOnBoundary(v) && random.nextInt(6) == 0
                          ? random.nextInt(2) * weight.getAsLong()
                          : Distances.UNREACHABLE)
              .toList();
      (end < sources ? scenario.sources : scenario.targets)
          .add(new End(random.nextBoolean() ? Party.ASKER : Party.ANSWERER, distances));
    }
    if (random.nextInt(3) == 0) {
      scenario.direct =
          LongStream.generate(() -> 3 * weight.getAsLong())
              .limit((long) sources * targets)
              .toArray();
    }
    return scenario;
  }

  public static Arcs randomArcs(Random random, int vertices, LongSupplier weight) {
    Arcs.Builder arcs = new Arcs.Builder();
    double density = random.nextInt(8) == 0 ? 1 : random.nextDouble() * 2.5 / vertices;
    for (int u = 0; u < vertices; u++) {
      for (int v = 0; v < vertices; v++) {
        if (u != v && random.nextDouble() < density) {
          arcs.add(u, v, weight.getAsLong());
        }
      }
    }
    return arcs.build();
  }

  private static Arcs randomCut(Random random, Both<PrivateGraph> parts, LongSupplier weight) {
    Arcs.Builder cut = new Arcs.Builder();
    PartShape first = parts.asker().shape();
    double density = random.nextInt(8) == 0 ? 0 : 0.2;
    for (int u = 0; u < first.boundary(); u++) {
      for (int v = first.vertices();
          v < first.vertices() + parts.answerer().shape().boundary();
          v++) {
        if (random.nextDouble() < density) {
          cut.add(u, v, weight.getAsLong());
        }
        if (random.nextDouble() < density) {
          cut.add(v, u, weight.getAsLong());
        }
      }
    }
    // A public graph brings public arcs within a part, some of them beside private ones.
    if (random.nextInt(4) == 0) {
      cut.addAll(randomArcs(random, first.boundary(), weight));
    }
    return cut.build();
  }

  public int vertices() {
    return parts.asker().shape().vertices() + parts.answerer().shape().vertices();
  }

  private boolean isOnBoundary(long vertex) {
    long inAnswerer = vertex - parts.asker().shape().vertices();
    return inAnswerer < 0
        ? vertex < parts.asker().shape().boundary()
        : inAnswerer < parts.answerer().shape().boundary();
  }

  /**
   * Has each end's owner search its own arcs and the cut first. Every end must lie in its owner's
   * bank.
   */
  public Scenario searchedInTheClear() {
    inTheClear = true;
    return this;
  }

  public End at(Party owner, int vertex) {
    return new End(
        owner,
        IntStream.range(0, vertices())
            .mapToObj(v -> v == vertex ? 0 : Distances.UNREACHABLE)
            .toList());
  }

  public Scenario from(End source) {
    sources.add(source);
    return this;
  }

  public Scenario to(End target) {
    targets.add(target);
    return this;
  }

  public JointGraph graph(Session session) {
    return new JointGraph(
        session,
        parts.of(session.self()),
        parts.of(session.self().other()).shape(),
        cut,
        new JointGraph.Units(countsHops, 1));
  }

  public Query query(JointGraph graph, Width width, StopRule stop) {
    Party self = graph.session().self();
    QueryShape shape =
        new QueryShape(sources.size(), targets.size(), width, stop, new Privacy(1, 0.05));
    Function<End, Terminal> terminal =
        end ->
            end.owner() == self
                ? Terminal.ours(width, end.distances().size(), end.distances()::get)
                : Terminal.theirs(width, end.distances().size());
    return new Query(
        shape,
        sources.stream()
            .map(
                end ->
                    inTheClear
                        ? terminal.apply(carriedOn(end, false)).coveringCut()
                        : terminal.apply(end))
            .toList(),
        targets.stream()
            .map(
                end ->
                    inTheClear
                        ? terminal.apply(carriedOn(end, true)).coveringCut()
                        : terminal.apply(end))
            .toList(),
        Optional.ofNullable(direct)
            .map(d -> terminal.apply(new End(Party.ASKER, Arrays.stream(d).boxed().toList()))));
  }

  /** Relaxes the owner's arcs and the cut until nothing changes. */
  private End carriedOn(End end, boolean backwards) {
    long[] known = end.distances().stream().mapToLong(distance -> distance).toArray();
    for (int pass = 0; pass < known.length; pass++) {
      relax(known, cut, 0, backwards);
      relax(
          known,
          parts.of(end.owner()).arcs(),
          end.owner() == Party.ASKER ? 0 : parts.asker().shape().vertices(),
          backwards);
    }
    return new End(end.owner(), Arrays.stream(known).boxed().toList());
  }

  private static void relax(long[] known, Arcs arcs, int first, boolean backwards) {
    Arcs way = backwards ? arcs.reversed() : arcs;
    for (int arc = 0; arc < way.count(); arc++) {
      known[first + way.target(arc)] =
          Math.min(
              known[first + way.target(arc)],
              Distances.add(known[first + way.source(arc)], way.weight(arc)));
    }
  }

  public Both<View> run(TwoParties parties, DistanceProtocol protocol, Width width, StopRule stop) {
    return parties.run(
        session -> {
          session.startRun();
          JointGraph graph = graph(session);
          SealedResult result = SealedResult.compute(protocol, graph, query(graph, width, stop));
          return new View(result.open(), result.iterations(), session.opener().opened());
        });
  }

  public long[] expected(Width width) {
    long[] distances = new long[sources.size() * targets.size()];
    for (int pair = 0; pair < distances.length; pair++) {
      double joint =
          shortest(sources.get(pair / targets.size()), targets.get(pair % targets.size()));
      double least = direct == null ? joint : Math.min(joint, (double) direct[pair]);
      if (Double.isInfinite(least) || least > (double) width.bound().orElse(Long.MAX_VALUE)) {
        distances[pair] = Distances.UNREACHABLE;
      } else {
        distances[pair] = least > (double) width.largest() ? Distances.TOO_FAR : (long) least;
      }
    }
    return distances;
  }

  private double shortest(End source, End target) {
    Graph<Integer, DefaultWeightedEdge> whole =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.range(-2, vertices()).forEach(whole::addVertex);
    Arcs.Builder ends = new Arcs.Builder();
    for (int v = 0; v < vertices(); v++) {
      ends.add(-1, v, source.distances().get(v));
      ends.add(v, -2, target.distances().get(v));
    }
    addTo(whole, ends.build(), 0);
    addTo(whole, cut, 0);
    addTo(whole, parts.asker().arcs(), 0);
    addTo(whole, parts.answerer().arcs(), parts.asker().shape().vertices());
    return new DijkstraShortestPath<>(whole).getPathWeight(-1, -2);
  }

  private static void addTo(Graph<Integer, DefaultWeightedEdge> whole, Arcs arcs, int offset) {
    for (int arc = 0; arc < arcs.count(); arc++) {
      if (arcs.weight(arc) != Distances.UNREACHABLE) {
        whole.setEdgeWeight(
            whole.addEdge(offset + arcs.source(arc), offset + arcs.target(arc)),
            (double) arcs.weight(arc));
      }
    }
  }
}
