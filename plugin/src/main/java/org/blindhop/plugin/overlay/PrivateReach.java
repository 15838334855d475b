package org.blindhop.plugin.overlay;

import java.util.List;
import java.util.stream.IntStream;

/** For each node of an overlay, the nearest of some origins by the overlay's own relationships. */
public final class PrivateReach {
  private final Overlay overlay;
  private final int[] origins;
  private final long[] distances;

  PrivateReach(Overlay overlay, IntStream from) {
    Sweep sweep = new Sweep(overlay.privatePart());
    from.forEach(node -> sweep.offer(node, new Match(node, 0)));
    sweep.finish();
    List<Match> found = overlay.nodes().mapToObj(sweep::at).toList();
    this.overlay = overlay;
    this.origins = found.stream().mapToInt(Match::node).toArray();
    this.distances = found.stream().mapToLong(Match::distance).toArray();
  }

  /** The nearest origin. */
  public Match at(int node) {
    int place = overlay.placeOf(node);
    return place < 0 ? Match.NONE : new Match(origins[place], distances[place]);
  }

  /**
   * A search of both graphs that starts from what is known here, and so only has to improve on it.
   */
  public Sweep continued() {
    Sweep sweep = new Sweep(overlay.merged());
    overlay.nodes().forEach(node -> sweep.offer(node, at(node)));
    return sweep;
  }

  long distanceAtPlace(int place) {
    return distances[place];
  }
}
