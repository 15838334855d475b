package org.blindhop.protocols.registry;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.IntToLongFunction;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.LocalChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;

/**
 * Runs both parties in this process, on graphs whose distances are known.
 *
 * <p>A server does this when it starts. Besides checking the Java runtime's cryptography, it has
 * the JIT compile the kernels, without which the first query would take seconds.
 */
public final class SelfTest {
  private static final List<Integer> RING_SIZES = List.of(4000, 12, 400);
  private static final int WEIGHTED_RING = 12;
  private static final int REPEATS = 3;
  private static final int BOUND = 6;
  private static final int DEGREE = 8;

  private SelfTest() {}

  /** Throws if an answer is wrong, or if a thread is interrupted. */
  public static void run(ExecutorService otherThread)
      throws InterruptedException, ExecutionException {
    Both<Channel> channels = LocalChannel.pair();
    Future<?> answerer =
        otherThread.submit(() -> play(new Session(Party.ANSWERER, channels.answerer())));
    try {
      play(new Session(Party.ASKER, channels.asker()));
      answerer.get();
    } finally {
      answerer.cancel(true);
    }
  }

  private static void play(Session session) {
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      for (int size : RING_SIZES) {
        JointGraph graph = twoRings(session, size, JointGraph.Units.HOPS);
        check(graph, Width.UNBOUNDED_HOPS, repeat);
        check(graph, Width.upTo(BOUND), repeat);
      }
      check(
          twoRings(session, WEIGHTED_RING, new JointGraph.Units(false, 1)),
          Width.UNBOUNDED_WEIGHTS,
          repeat);
    }
  }

  /**
   * Each party has a one-way ring on which every vertex leads to the next few, and every vertex of
   * the asker's leads to its twin in the answerer's.
   */
  private static JointGraph twoRings(Session session, int size, JointGraph.Units units) {
    Arcs.Builder ring = new Arcs.Builder();
    Arcs.Builder rungs = new Arcs.Builder();
    for (int vertex = 0; vertex < size; vertex++) {
      for (int step = 1; step <= DEGREE; step++) {
        ring.add(vertex, (vertex + step) % size, 1);
      }
      rungs.add(vertex, size + vertex, 1);
    }
    PrivateGraph part = new PrivateGraph(size, 0, ring.build());
    return new JointGraph(session, part, part.shape(), rungs.build(), units);
  }

  private static void check(JointGraph graph, Width width, int steps) {
    int size = graph.vertices() / 2;
    StopRule stop =
        Protocols.DEFAULT.defaultStop(graph.units().countsHops(), width.bound().isPresent());
    // The source is near all of its own ring, so that few iterations settle everything.
    Terminal source =
        terminal(
            graph,
            Party.ASKER,
            width,
            vertex -> vertex < size ? vertex % REPEATS : Distances.UNREACHABLE);
    Terminal target =
        terminal(
            graph,
            Party.ANSWERER,
            width,
            vertex -> vertex == size + steps ? 0 : Distances.UNREACHABLE);
    Query query =
        new Query(
            new QueryShape(1, 1, width, stop, new Privacy(1, 0.1)),
            List.of(source),
            List.of(target),
            Optional.empty());
    if (SealedResult.compute(Protocols.DEFAULT, graph, query)
        .open()
        .filter(found -> found[0] != Math.min(steps, 1) + 1)
        .isPresent()) {
      throw new IllegalStateException("The self-test computed a wrong distance.");
    }
  }

  private static Terminal terminal(
      JointGraph graph, Party owner, Width width, IntToLongFunction distances) {
    return graph.session().self() == owner
        ? Terminal.ours(width, graph.vertices(), distances)
        : Terminal.theirs(width, graph.vertices());
  }
}
