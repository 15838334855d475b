package org.blindhop.protocols;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.SharedVertices;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Succession;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.hops.OrderedSearch;
import org.blindhop.protocols.hops.Timetable;
import org.blindhop.protocols.matching.Intersection;
import org.blindhop.protocols.matching.Item;
import org.blindhop.protocols.matching.Places;
import org.blindhop.protocols.oblivious.Lifetime;
import org.blindhop.protocols.privhop.PrivHop;

/**
 * The ways through the code that changing data, filters, time and shared nodes add. A seed picks
 * private data under one shape.
 */
enum LivePath implements Transcripts.Path {
  /** A base, and then a graph that has lost and gained arcs. */
  DELTA,
  /** The same under a filter. */
  FILTERED_DELTA,
  SHARED_HOPS,
  SHARED_WEIGHTS,
  /**
   * A few keys of the asker's against all vertices of the answerer's, with the target among those
   * keys.
   */
  HIDDEN_KEY,
  TIME_ORDERED,
  /** Cuts with nothing in common, as with none but payments in flight. */
  CUT_MATCH;

  private static final int LARGE = 200;
  private static final int SMALL = 32;
  private static final int KEYS = 16;
  private static final Width WIDTH = Width.upTo(3);

  @Override
  public void run(TwoParties parties, int seed) {
    parties.run(session -> opens(session, seed));
  }

  List<Disclosure> listed() {
    return switch (this) {
      case DELTA, FILTERED_DELTA -> List.of(Disclosure.DISTANCE, Disclosure.DISTANCE);
      case SHARED_HOPS, SHARED_WEIGHTS, HIDDEN_KEY ->
          List.of(Disclosure.PLACES, Disclosure.DISTANCE);
      case TIME_ORDERED -> List.of(Disclosure.DISTANCE);
      case CUT_MATCH -> List.of(Disclosure.MATCHES);
    };
  }

  /** Both parties run this at once. */
  List<Disclosure> opens(Session session, int seed) {
    session.startRun();
    switch (this) {
      case DELTA, FILTERED_DELTA -> afterChanges(session, seed);
      case SHARED_HOPS, SHARED_WEIGHTS, HIDDEN_KEY -> sharing(session, seed);
      case TIME_ORDERED -> inTimeOrder(session, seed);
      case CUT_MATCH ->
          Intersection.of(
              session,
              IntStream.range(0, KEYS)
                  .mapToObj(i -> Item.of(session.self() + " " + (i + seed)))
                  .toList(),
              KEYS);
    }
    return session.opener().opened();
  }

  /** A ring with chords, of which the seed moves some. */
  static PrivateGraph ring(int size, int seed) {
    Arcs.Builder arcs = new Arcs.Builder();
    for (int vertex = 0; vertex < size; vertex++) {
      arcs.add(vertex, (vertex + 1) % size, 1);
      arcs.add(vertex, (vertex + (vertex < 4 * seed ? 5 : 3)) % size, 1);
    }
    return new PrivateGraph(size, 0, arcs.build());
  }

  static JointGraph joint(
      Session session, PrivateGraph ours, boolean countsHops, Succession succession) {
    Arcs rung = new Arcs(new int[] {0}, new int[] {ours.shape().vertices()}, new long[] {1});
    return new JointGraph(
        session, ours, ours.shape(), rung, new JointGraph.Units(countsHops, 1), succession);
  }

  private static Query query(JointGraph graph, int seed, Party targetsOwner) {
    BiFunction<Party, Integer, Terminal> end =
        (owner, at) ->
            graph.session().self() == owner
                ? Terminal.ours(
                    WIDTH,
                    graph.vertices(),
                    vertex -> vertex == graph.firstVertex(owner) + at ? 0 : Distances.UNREACHABLE)
                : Terminal.theirs(WIDTH, graph.vertices());
    return new Query(
        new QueryShape(1, 1, WIDTH, StopRule.BOUNDED, new Privacy(1, 0.05)),
        List.of(end.apply(Party.ASKER, seed)),
        List.of(end.apply(targetsOwner, 2 * seed)),
        Optional.empty());
  }

  static void ask(JointGraph graph, int seed, Party targetsOwner) {
    SealedResult.compute(new PrivHop(), graph, query(graph, seed, targetsOwner)).open();
  }

  private void afterChanges(Session session, int seed) {
    Succession succession = new Succession();
    ask(joint(session, ring(LARGE, 0), true, succession), seed, Party.ANSWERER);
    JointGraph changed = joint(session, ring(LARGE, seed), true, succession);
    Arcs.Builder passing = new Arcs.Builder();
    IntStream.range(0, 50 * seed).forEach(vertex -> passing.add(vertex, vertex + 1, 1));
    ask(
        this == DELTA
            ? changed
            : changed.thinnedTo(changed.ours().thinnedTo(passing.build()), changed.publicArcs()),
        seed,
        Party.ANSWERER);
  }

  /** With seed 0 no key matches, and with seed 3 all do. */
  static List<Item> keys(Session session, int seed, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Item.of(i % 3 < seed ? "both" : session.self().name(), Integer.toString(i)))
        .toList();
  }

  static Places match(Session session, int seed, int askers, int answerers) {
    Both<Integer> counts = new Both<>(askers, answerers);
    return Places.match(
        session,
        keys(session, seed, counts.of(session.self())),
        counts.of(session.self().other()),
        (steps, total) -> {});
  }

  private void sharing(Session session, int seed) {
    Places places = match(session, seed, KEYS, this == HIDDEN_KEY ? SMALL : KEYS);
    JointGraph graph = joint(session, ring(SMALL, seed), this != SHARED_WEIGHTS, new Succession());
    ask(
        graph.sharing(
            List.of(new SharedVertices(session, new Both<>(0, 0), places, Lifetime.SHORT))),
        seed,
        this == HIDDEN_KEY ? Party.ASKER : Party.ANSWERER);
  }

  /**
   * Each party has so many arrivals from the other and some of its own, at nodes with more of them
   * for each seed.
   */
  private static void inTimeOrder(Session session, int seed) {
    int inner = 4 + 3 * seed;
    int[] entries = IntStream.range(0, SMALL + inner).toArray();
    Timetable timetable =
        new Timetable(
            inner,
            entries,
            Arrays.stream(entries).map(entry -> entry / (1 + seed)).toArray(),
            Arrays.stream(entries).map(entry -> entry * seed % entries.length).toArray());
    PrivateGraph part = new PrivateGraph(SMALL, 0, new Arcs.Builder().build());
    JointGraph graph =
        new JointGraph(
            session, part, part.shape(), new Arcs.Builder().build(), JointGraph.Units.HOPS);
    OrderedSearch search = OrderedSearch.of(graph, new Both<>(0, 0), timetable).orElseThrow();
    Query query = query(graph, seed, Party.ANSWERER);
    SealedResult.compute(
            graph,
            query,
            () -> search.run(query, Bits.of(entries.length, entry -> entry % 4 < seed)))
        .open();
  }
}
