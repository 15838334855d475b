package org.blindhop.protocols.stop;

import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Arithmetic;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SharedDistances;
import org.blindhop.protocols.graph.Width;

/**
 * Lemma 5.3 of the PrivHop paper, applied once after log N iterations.
 *
 * <p>Between its first and last vertex, a path that beats the best so far is shorter than that best
 * less the nearest vertex to each end. If every arc weighs at least one unit, it also has fewer
 * arcs than that. If an arc weighs nothing or a target is not yet reached, the lemma says nothing,
 * and the run goes to its limit. With a bound, a target that is not yet within it counts as the
 * bound.
 */
final class Pruning extends Schedule {
  private static final int SENSITIVITY = 2;

  private final JointGraph graph;
  private final Query query;
  private final Gates gates;
  private final Arithmetic arithmetic;
  private final SharedDistances distances;
  private final int warmUp;
  private long total;

  Pruning(JointGraph graph, Query query, int limit) {
    super(limit);
    this.graph = graph;
    this.query = query;
    this.gates = graph.session().gates();
    this.arithmetic = graph.session().arithmetic();
    this.distances = new SharedDistances(graph.session(), query.shape().width());
    this.warmUp = Words.bitLength(Math.max(1, graph.vertices() - 1));
    this.total = limit;
  }

  @Override
  boolean wantsAnother(Planes fromSources) {
    if (iterations() == warmUp) {
      total =
          graph
              .session()
              .opener()
              .toBoth(Disclosure.ITERATION_COUNT, noisyTotal(fromSources))
              .value(0);
    }
    return iterations() < total;
  }

  private Planes noisyTotal(Planes fromSources) {
    Noise noise = new Noise(query.shape().privacy(), SENSITIVITY);
    Planes best = query.throughBestVertex(distances, fromSources);
    Planes remaining = evenWherePastBound(slack(best, fromSources), best).reduce(arithmetic::max);
    Bits unreached = gates.anyInEach(Planes.of(distances.noPath(best)));

    int width = Math.max(remaining.width(), Words.bitLength((long) limit() + noise.largest()));
    Planes count = gates.orEach(gates.or(unreached, anyArcWeighsNothing()), remaining.widen(width));
    count = arithmetic.add(count, noise.drawNumber(graph.session(), width));
    count = arithmetic.add(count, gates.constant(warmUp, width, 1));
    return arithmetic.min(count, gates.constant(limit(), width, 1));
  }

  /** Otherwise the count would tell a pair with no path from one whose path is past the bound. */
  private Planes evenWherePastBound(Planes slack, Planes best) {
    Width width = query.shape().width();
    if (width.bound().isEmpty() || graph.session().version() == WireVersion.V2) {
      return slack;
    }
    Planes bound = gates.constant(width.largest(), width.planes(), best.length());
    return gates.choose(arithmetic.lessThan(bound, best), bound, slack);
  }

  private Planes slack(Planes best, Planes fromSources) {
    QueryShape shape = query.shape();
    int[] sourceOfPair =
        IntStream.range(0, shape.pairs()).map(pair -> pair / shape.targets()).toArray();
    Planes nearestToSource = distances.leastOfEach(fromSources, shape.sources()).pick(sourceOfPair);
    Planes nearestToTarget =
        distances.leastOfEach(query.targetLanes(), shape.targets()).repeat(shape.sources());
    return arithmetic.subtract(
        distances.valueOf(best),
        distances.valueOf(distances.add(nearestToSource, nearestToTarget)));
  }

  private Bits anyArcWeighsNothing() {
    boolean ours = graph.ours().arcs().lightest() == 0 || graph.publicArcs().lightest() == 0;
    Both<Bits> inputs = Both.seenBy(graph.session().self(), Bits.filled(ours, 1), Bits.zeros(1));
    return gates.or(inputs.asker(), inputs.answerer());
  }
}
