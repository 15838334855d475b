package org.blindhop.plugin.hb;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Progress;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PartShape;

/**
 * Chooses which inner nodes to keep, and builds the skeleton.
 *
 * <p>Keeping none gives the paper's minimal boundary graph, in which a hub with k boundary
 * neighbours becomes k² arcs. Keeping all that contraction leaves is never much larger than the
 * graph itself. In between lie the choices that keep hubs only. A sample of searches prices each.
 */
final class SkeletonBuilder {
  private static final List<Integer> HUB_DEGREES = List.of(Integer.MAX_VALUE, 128, 32);
  private static final int SAMPLE = 64;
  private static final long MAX_STEPS = 1L << 31;

  /**
   * Hidden vertices lengthen paths and so add iterations. They must save this much to be worth it.
   */
  private static final double SAVING_FOR_MORE_HIDDEN = 0.8;

  private final TwoWayGraph core;
  private final BitSet boundary;
  private final Progress progress;

  private SkeletonBuilder(TwoWayGraph core, BitSet boundary, Progress progress) {
    this.core = core;
    this.boundary = boundary;
    this.progress = progress;
  }

  static Skeleton build(TwoWayGraph graph, BitSet boundary, Workers workers, Progress progress) {
    if (boundary.isEmpty()) {
      return new Skeleton(boundary, Graph.of(graph.nodeCount(), new Arcs.Builder().build()));
    }
    return new SkeletonBuilder(Contraction.of(graph, boundary, progress), boundary, progress)
        .cheapest(workers);
  }

  private Skeleton cheapest(Workers workers) {
    Skeleton whole = new Skeleton(keeping(1), core.forward());
    double ceiling = whole.cost() / SAVING_FOR_MORE_HIDDEN + paddedCost(whole.kept);
    Optional<BitSet> best = Optional.empty();
    progress.phase("pricing the boundary graph", HUB_DEGREES.size());
    for (BitSet kept : HUB_DEGREES.stream().map(this::keeping).distinct().toList()) {
      double price = estimatedCost(kept, ceiling);
      if (price <= ceiling) {
        best = Optional.of(kept);
        ceiling = price * SAVING_FOR_MORE_HIDDEN;
      }
      progress.advance(1);
    }
    return best.flatMap(kept -> search(kept, 2 * whole.cost() + paddedCost(whole.kept), workers))
        .orElse(whole);
  }

  private BitSet keeping(int leastDegree) {
    BitSet kept = (BitSet) boundary.clone();
    IntStream.range(0, core.nodeCount())
        .filter(node -> core.degree(node) >= leastDegree)
        .forEach(kept::set);
    return kept;
  }

  /** What the padding of the hidden vertices adds, which matters in small graphs. */
  private long paddedCost(BitSet kept) {
    int hidden = kept.cardinality() - boundary.cardinality();
    return Skeleton.cost(PartShape.bucket(hidden) - hidden, 0);
  }

  /** Infinite as soon as the sample shows that the cost or the work is too high. */
  private double estimatedCost(BitSet kept, double ceiling) {
    int[] nodes = kept.stream().toArray();
    int sample = Math.min(SAMPLE, nodes.length);
    double scale = (double) nodes.length / sample;
    FrontierSearch search = new FrontierSearch(core.forward(), kept);
    Arcs.Builder arcs = new Arcs.Builder();
    for (int i = 0; i < sample; i++) {
      search.addArcsOf(nodes[(int) (i * scale)], arcs);
      progress.advance(0);
      if (search.steps() * scale > MAX_STEPS || arcs.count() * scale > ceiling) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return Skeleton.cost(nodes.length, Math.round(arcs.count() * scale));
  }

  /** Empty if the sample was misleading. */
  private Optional<Skeleton> search(BitSet kept, long maxArcs, Workers workers) {
    int[] nodes = kept.stream().toArray();
    List<FrontierSearch> searches =
        Stream.generate(() -> new FrontierSearch(core.forward(), kept))
            .limit(workers.count())
            .toList();
    List<Arcs.Builder> found = Stream.generate(Arcs.Builder::new).limit(workers.count()).toList();
    AtomicLong arcs = new AtomicLong();
    AtomicLong steps = new AtomicLong();
    BooleanSupplier affordable = () -> arcs.get() <= maxArcs && steps.get() <= 4 * MAX_STEPS;
    progress.phase("boundary graph", nodes.length);
    workers.forEach(
        0,
        nodes.length,
        (worker, i) -> {
          if (affordable.getAsBoolean()) {
            int arcsBefore = found.get(worker).count();
            long stepsBefore = searches.get(worker).steps();
            searches.get(worker).addArcsOf(nodes[i], found.get(worker));
            arcs.addAndGet(found.get(worker).count() - arcsBefore);
            steps.addAndGet(searches.get(worker).steps() - stepsBefore);
            progress.advance(1);
          }
        });
    if (!affordable.getAsBoolean()) {
      return Optional.empty();
    }
    Arcs.Builder all = new Arcs.Builder(arcs.intValue());
    found.forEach(part -> all.addAll(part.build()));
    return Optional.of(new Skeleton(kept, Graph.of(core.nodeCount(), all.build())));
  }
}
