package org.blindhop.plugin.data;

import org.blindhop.plugin.graph.Graph;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * The summed weights of parallel relationships, which dense sets count. Only graphs that can be an
 * overlay or lie under one have them, and one without parallel relationships is its own totals.
 */
final class Totals {
  private Totals() {}

  static Graph of(Projection projection, Graph lightest, Arcs all) {
    return !areKept(projection) || all.count() == lightest.arcCount()
        ? lightest
        : Graph.of(lightest.nodeCount(), all, Distances::add);
  }

  static Graph grown(BankGraph before, Graph lightest, Arcs added) {
    Graph totals = before.totals();
    boolean noParallels =
        totals.equals(before.inner().forward())
            && lightest.arcCount() == totals.arcCount() + added.count();
    return !areKept(before.projection()) || noParallels
        ? lightest
        : totals.with(lightest.nodeCount(), added, Distances::add);
  }

  private static boolean areKept(Projection projection) {
    return projection.peer().isEmpty() && !projection.directed();
  }
}
