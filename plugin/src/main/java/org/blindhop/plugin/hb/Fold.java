package org.blindhop.plugin.hb;

import java.util.BitSet;
import java.util.Optional;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.plugin.graph.Workers;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.Row;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * What is derived from one version of a graph at a cost that follows its size. Later versions use
 * it for as long as they can, and it is made anew in the background.
 *
 * @param costAtBuild what a sweep over the boundary graph cost when it was made
 * @param whole false if a query made it for its boundary graph alone
 */
record Fold(
    LiveGraph graph,
    Optional<Labels> labels,
    BoundaryGraph boundaryGraph,
    long costAtBuild,
    Decoys decoys,
    boolean whole) {
  /**
   * Each new arc or boundary node costs a search or two, so past this many a new fold is quicker.
   */
  private static final int MAX_GROWTH = 128;

  static Fold of(
      LiveGraph graph, TwoWayGraph inner, LabelBudget budget, int concurrency, Progress progress) {
    BitSet boundary = graph.boundary();
    try (Workers workers = new Workers(concurrency)) {
      BoundaryGraph boundaryGraph = BoundaryGraphBuilder.build(inner, boundary, workers, progress);
      return new Fold(
          graph,
          LabelBuilder.build(inner, boundary, budget, workers, progress),
          boundaryGraph,
          boundaryGraph.cost(),
          new Decoys(graph.nodes()),
          true);
    }
  }

  /** For a query that cannot do without a boundary graph. */
  Fold withBoundaryGraphOf(LiveGraph later, BitSet boundary) {
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      BoundaryGraph fresh =
          BoundaryGraphBuilder.build(later.compressed(), boundary, workers, Progress.NONE);
      return new Fold(later, Optional.empty(), fresh, fresh.cost(), decoys, false);
    }
  }

  /**
   * Empty unless that version has the same inner graph. Nodes that are newer than the labels have
   * no arcs.
   */
  Optional<Labels> labelsFor(LiveGraph version) {
    return labels.filter(
        unused -> arcsAddedIn(version).filter(arcs -> arcs.count() == 0).isPresent());
  }

  /** Empty if that version has lost an arc, or has grown by much. */
  Optional<BoundaryGraph> boundaryGraphFor(LiveGraph version, BitSet boundary) {
    BitSet newcomers = (BitSet) boundary.clone();
    newcomers.andNot(boundaryGraph.kept);
    long toSearch =
        newcomers.stream()
            .filter(
                node -> version.leaving().at(node).size() + version.entering().at(node).size() > 0)
            .count();
    return arcsAddedIn(version)
        .filter(added -> added.count() + toSearch <= MAX_GROWTH)
        .map(
            added ->
                added.count() == 0 && toSearch == 0
                    ? boundaryGraph.keepingLoose(version.nodes().size(), newcomers)
                    : boundaryGraph.grow(version.compressed(), added, boundary));
  }

  /** The arcs that are new or lighter, if they are few and all the difference. */
  private Optional<Arcs> arcsAddedIn(LiveGraph version) {
    if (version.decimals() != graph.decimals() || version.nodes().size() < graph.nodes().size()) {
      return Optional.empty();
    }
    Arcs.Builder added = new Arcs.Builder();
    boolean onlyGrew =
        version
            .leaving()
            .differences(graph.leaving())
            .allMatch(node -> hasOnlyGrown(version, node, added) && added.count() <= MAX_GROWTH);
    return Optional.of(added.build()).filter(unused -> onlyGrew);
  }

  private boolean hasOnlyGrown(LiveGraph version, int node, Arcs.Builder added) {
    Row<Payment> before = graph.leaving().at(node);
    Row<Payment> after = version.leaving().at(node);
    int old = 0;
    for (int entry = 0; entry < after.size(); entry = after.next(entry)) {
      long weight = version.lightest(after, entry, Filter.NONE);
      boolean wasThere = old < before.size() && before.other(old) == after.other(entry);
      long oldWeight = wasThere ? graph.lightest(before, old, Filter.NONE) : Distances.UNREACHABLE;
      if (weight > oldWeight) {
        return false;
      }
      if (weight < oldWeight) {
        added.add(node, after.other(entry), weight);
      }
      old = wasThere ? before.next(old) : old;
    }
    return old == before.size();
  }
}
