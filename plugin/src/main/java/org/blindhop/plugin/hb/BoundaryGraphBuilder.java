package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PartShape;

/**
 * Chooses which inner nodes to keep, and builds the boundary graph.
 *
 * <p>Keeping none gives the paper's minimal boundary graph, in which a hub with k boundary
 * neighbours becomes k² arcs. Keeping all that contraction leaves is never much larger than the
 * graph itself. In between lie the choices that keep hubs only. A sample of searches prices each.
 */
final class BoundaryGraphBuilder {
  private static final List<Integer> HUB_DEGREES = List.of(Integer.MAX_VALUE, 1024, 128, 32);
  private static final long MAX_STEPS = 1L << 33;

  /**
   * Hidden vertices lengthen paths and so add iterations. They must save this much to be worth it.
   */
  private static final double SAVING_FOR_MORE_HIDDEN = 0.8;

  /** A choice of nodes and a way to search, with what a sample predicts of them. */
  private record Offer(BitSet kept, Supplier<Frontiers> searcher, double cost, double steps) {}

  private final Graph original;
  private final TwoWayGraph core;
  private final BitSet boundary;
  private final Progress progress;

  private BoundaryGraphBuilder(TwoWayGraph graph, BitSet boundary, Progress progress) {
    this.original = graph.forward();
    this.core = Contraction.of(graph, boundary, progress);
    this.boundary = boundary;
    this.progress = progress;
  }

  static BoundaryGraph build(
      TwoWayGraph graph, BitSet boundary, Workers workers, Progress progress) {
    if (boundary.isEmpty()) {
      return new BoundaryGraph(boundary, Graph.of(graph.nodeCount(), new Arcs.Builder().build()));
    }
    return new BoundaryGraphBuilder(graph, boundary, progress).cheapest(workers);
  }

  private BoundaryGraph cheapest(Workers workers) {
    BoundaryGraph whole = new BoundaryGraph(keeping(1), core.forward());
    double ceiling = whole.cost() / SAVING_FOR_MORE_HIDDEN + paddedCost(whole.kept);
    Optional<Offer> best = Optional.empty();
    progress.phase("pricing the boundary graph", HUB_DEGREES.size());
    for (BitSet kept : HUB_DEGREES.stream().map(this::keeping).distinct().toList()) {
      Optional<Offer> offer = quickest(kept, ceiling);
      if (offer.isPresent()) {
        best = offer;
        ceiling = offer.get().cost() * SAVING_FOR_MORE_HIDDEN;
      }
      progress.advance(1);
    }
    return best.flatMap(offer -> search(offer, 2 * whole.cost() + paddedCost(whole.kept), workers))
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
    return BoundaryGraph.cost(PartShape.bucket(hidden) - hidden, 0);
  }

  /** Searches share passes where the graph is shallow; where it is deep, contraction saves more. */
  private Optional<Offer> quickest(BitSet kept, double ceiling) {
    Optional<Offer> shared =
        original.hasUnitWeights()
            ? sample(
                kept,
                () -> new ParallelFrontierSearch(original, kept),
                Frontiers.BATCH,
                ceiling,
                MAX_STEPS)
            : Optional.empty();
    // A step of Dijkstra's algorithm takes about four of the other kind.
    double limit = shared.map(Offer::steps).orElse((double) MAX_STEPS) / 4;
    return sample(kept, () -> new FrontierSearch(core.forward(), kept), 1, ceiling, limit)
        .or(() -> shared);
  }

  /** Empty as soon as the sample shows that the cost or the work is too high. */
  private Optional<Offer> sample(
      BitSet kept, Supplier<Frontiers> searcher, int atOnce, double ceiling, double maxSteps) {
    int[] nodes = kept.stream().toArray();
    int size = Math.min(Frontiers.BATCH, nodes.length);
    double scale = (double) nodes.length / size;
    int[] sample = IntStream.range(0, size).map(i -> nodes[(int) (i * scale)]).toArray();
    Frontiers search = searcher.get();
    Arcs.Builder arcs = new Arcs.Builder();
    double cost = 0;
    for (int from = 0; from < size; from += atOnce) {
      search.addArcsOf(Arrays.copyOfRange(sample, from, Math.min(size, from + atOnce)), arcs);
      progress.advance(0);
      cost = BoundaryGraph.cost(nodes.length, Math.round(arcs.count() * scale));
      if (search.steps() * scale > maxSteps || cost > ceiling) {
        return Optional.empty();
      }
    }
    return Optional.of(new Offer(kept, searcher, cost, search.steps() * scale));
  }

  /** Empty if the sample was misleading. */
  private Optional<BoundaryGraph> search(Offer offer, long maxArcs, Workers workers) {
    int[] nodes = offer.kept().stream().toArray();
    List<Frontiers> searches = Stream.generate(offer.searcher()).limit(workers.count()).toList();
    List<Arcs.Builder> found = Stream.generate(Arcs.Builder::new).limit(workers.count()).toList();
    AtomicLong arcs = new AtomicLong();
    AtomicLong steps = new AtomicLong();
    BooleanSupplier affordable = () -> arcs.get() <= maxArcs && steps.get() <= MAX_STEPS;
    progress.phase("boundary graph", nodes.length);
    workers.forEach(
        0,
        (int) Words.ceilDiv(nodes.length, Frontiers.BATCH),
        (worker, batch) -> {
          if (affordable.getAsBoolean()) {
            int first = batch * Frontiers.BATCH;
            int[] sources =
                Arrays.copyOfRange(nodes, first, Math.min(nodes.length, first + Frontiers.BATCH));
            int arcsBefore = found.get(worker).count();
            long stepsBefore = searches.get(worker).steps();
            searches.get(worker).addArcsOf(sources, found.get(worker));
            arcs.addAndGet(found.get(worker).count() - arcsBefore);
            steps.addAndGet(searches.get(worker).steps() - stepsBefore);
            progress.advance(sources.length);
          }
        });
    if (!affordable.getAsBoolean()) {
      return Optional.empty();
    }
    Arcs.Builder all = new Arcs.Builder(arcs.intValue());
    found.forEach(part -> all.addAll(part.build()));
    return Optional.of(new BoundaryGraph(offer.kept(), Graph.of(core.nodeCount(), all.build())));
  }
}
