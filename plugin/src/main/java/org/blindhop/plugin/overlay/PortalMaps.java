package org.blindhop.plugin.overlay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Memo;

/**
 * The distances from an overlay's portals: to its nodes within it, and to each other through both
 * graphs.
 */
public final class PortalMaps {
  private final Overlay overlay;
  private final List<PrivateReach> vertexPortal;
  private final PortalCentres centres;
  private final long[][] estimated;
  private volatile Optional<long[][]> exact = Optional.empty();

  PortalMaps(Overlay overlay, Cancellation cancellation) {
    this.overlay = overlay;
    this.vertexPortal = eachPortal(cancellation, overlay::reachOf);
    this.centres = new PortalCentres(overlay);
    this.estimated =
        refined(
            IntStream.range(0, overlay.portalCount()).mapToObj(centres::estimatesFrom).toList(),
            cancellation);
    if (overlay.publicIndex().sketches().isExact()) {
      exact = Optional.of(estimated);
    }
  }

  /**
   * By the portals' indexes. The arrays must not be changed. Without exact labels the exact map
   * needs searches, so it is made on first use.
   */
  public long[][] between(boolean approximate, Cancellation cancellation) {
    if (!approximate && exact.isEmpty()) {
      exact =
          Optional.of(
              refined(
                  eachPortal(cancellation, from -> searchPublic(from, cancellation)),
                  cancellation));
    }
    return approximate ? estimated : exact.orElseThrow();
  }

  PortalCentres centres() {
    return centres;
  }

  /** The vertex-portal map. */
  long toPortal(int place, int portal) {
    return vertexPortal.get(portal).distanceAtPlace(place);
  }

  /**
   * The distances to portals of higher numbers. Searches that meet halfway are far quicker in a
   * small world, and far slower along roads; so they go on only until they have cost as much as one
   * search of the whole graph.
   */
  private long[] searchPublic(int from, Cancellation cancellation) {
    Graph graph = overlay.publicIndex().graph().inner().forward();
    Memo whole = new Memo();
    long[] touched = {0};
    return row(
        to -> {
          if (to <= from) {
            return to == from ? 0 : Distances.UNREACHABLE;
          }
          if (touched[0] > graph.nodeCount()) {
            return overlay.fromPublic(
                whole
                    .get(IntToLongFunction.class, () -> Search.from(graph, new int[] {from}))
                    .applyAsLong(to));
          }
          List<Sweep> sides = List.of(new Sweep(graph), new Sweep(graph));
          sides.get(0).offer(from, new Match(from, 0));
          sides.get(1).offer(to, new Match(to, 0));
          long distance = sides.get(0).meet(sides.get(1), Distances.TOO_FAR, cancellation);
          touched[0] += sides.get(0).touched() + sides.get(1).touched();
          return overlay.fromPublic(distance);
        });
  }

  /**
   * The paper's Algorithm 8: takes the private distance of each pair where it is shorter, and
   * passes those gains on. A path can only gain by turning at an end of such a pair, so each of
   * those is a pivot once, in place of a queue.
   */
  private long[][] refined(List<long[]> publicRows, Cancellation cancellation) {
    long[][] map = publicRows.toArray(long[][]::new);
    BitSet pivots = new BitSet();
    for (int i = 0; i < map.length; i++) {
      for (int j = 0; j < i; j++) {
        long inPublic = Math.min(map[i][j], map[j][i]);
        long inPrivate = vertexPortal.get(i).at(overlay.portal(j)).distance();
        map[i][j] = Math.min(inPublic, inPrivate);
        map[j][i] = map[i][j];
        if (inPrivate < inPublic) {
          pivots.set(i);
          pivots.set(j);
        }
      }
    }
    pivots.stream()
        .forEach(
            pivot -> {
              cancellation.check();
              for (long[] row : map) {
                long toPivot = row[pivot];
                for (int j = 0; j < row.length && toPivot != Distances.UNREACHABLE; j++) {
                  row[j] = Math.min(row[j], Distances.add(toPivot, map[pivot][j]));
                }
              }
            });
    return map;
  }

  private <T> List<T> eachPortal(Cancellation cancellation, IntFunction<T> work) {
    List<T> results = new ArrayList<>();
    for (int portal = 0; portal < overlay.portalCount(); portal++) {
      cancellation.check();
      results.add(work.apply(overlay.portal(portal)));
    }
    return results;
  }

  private long[] row(IntToLongFunction toNode) {
    return IntStream.range(0, overlay.portalCount())
        .map(overlay::portal)
        .mapToLong(toNode)
        .toArray();
  }
}
