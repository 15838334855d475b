package org.blindhop.protocols.dijkstra;

import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;

/**
 * For a bank that accepts no leak through the iteration count on a weighted graph. It takes one
 * step for each block, and so as many as the public sizes say: unreachable vertices are settled
 * like all others.
 */
public final class Dijkstra implements DistanceProtocol {
  private static final long MAX_GATES = 1L << 31;
  private static final long MAX_STEPS = 1 << 14;

  /** Two comparisons and their selections for each bit, and the shifter's stages. */
  private static final int GATES_PER_PLANE = 3;

  @Override
  public String name() {
    return "dijkstra";
  }

  /** Both rules give the same steps. */
  @Override
  public List<StopRule> stops() {
    return List.of(StopRule.BOUNDED, StopRule.FULL);
  }

  @Override
  public StopRule defaultStop(boolean countsHops, boolean bounded) {
    return countsHops && bounded ? StopRule.BOUNDED : StopRule.FULL;
  }

  @Override
  public Optional<String> tooLarge(Both<PartShape> parts, int publicArcs, QueryShape query) {
    int vertices = parts.asker().vertices() + parts.answerer().vertices();
    long arcs = (long) parts.asker().arcs() + parts.answerer().arcs() + publicArcs;
    long steps = (vertices + arcs / Blocks.sizeFor(vertices, arcs)) * query.sources();
    double gates = (double) steps * vertices * query.width().planes() * GATES_PER_PLANE;
    return steps <= MAX_STEPS && gates <= MAX_GATES
        ? Optional.empty()
        : Optional.of(
            ("On %d vertices, 'dijkstra' would take %d steps and about %d million gates, and the limits are %d and %d"
                    + " million. Use protocol: 'privhop', with stop: 'bounded' if the count must tell nothing.")
                .formatted(
                    vertices, steps, Math.round(gates / 1e6), MAX_STEPS, MAX_GATES / 1_000_000));
  }

  @Override
  public Outcome run(JointGraph graph, Query query) {
    Width width = query.shape().width();
    Blocks blocks = new Blocks(graph, width);
    List<Planes> lanes =
        query.sources().stream()
            .map(source -> search(graph.session(), width, blocks, source.share()))
            .toList();
    return new Outcome(
        query.throughBestVertex(new SharedDistances(graph.session(), width), Planes.ofLanes(lanes)),
        blocks.count() * lanes.size());
  }

  private static Planes search(Session session, Width width, Blocks blocks, Planes fromSource) {
    if (blocks.count() == 0) {
      return fromSource;
    }
    SharedDistances shared = new SharedDistances(session, width);
    UseOnceStore store = new UseOnceStore(session, blocks);
    ScanQueue queue = new ScanQueue(session, fromSource, store.firstPositions());

    ScanQueue.Item current = queue.nearest();
    for (int step = 0; step < blocks.count(); step++) {
      UseOnceStore.Block block = store.read(current.position());
      Planes offers = shared.add(current.distance().repeat(blocks.size()), block.weights());
      queue.decreaseKeys(block.shifts(), offers, block.settles());
      ScanQueue.Item sameVertex = new ScanQueue.Item(current.distance(), block.nextPosition());
      current = queue.nearestUnless(block.continues(), sameVertex);
    }
    return queue.distances();
  }
}
