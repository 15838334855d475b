package org.blindhop.plugin.overlay;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.sketch.KeywordSketch;
import org.blindhop.plugin.sketch.Sketches;
import org.blindhop.protocols.graph.Distances;

/**
 * Estimates the nearest of some origins to any node, with no search of the public graph: the
 * paper's formulas 8 and 9, completed by sketches. An estimate is the length of a real walk, so it
 * is never too low.
 */
public final class SketchReach {
  private final Overlay overlay;
  private final Sketches sketches;
  private final PrivateReach partial;
  private final KeywordSketch publicOrigins;
  private final Match[] atPortals;

  /** The portals at which a way through the public graph is shorter than the private one. */
  private final int[] improved;

  private final IntObjectHashMap<Match> throughPortals = new IntObjectHashMap<>();

  /** The origins are those of {@code partial} and those of {@code publicOrigins}. */
  public SketchReach(Overlay overlay, PrivateReach partial, KeywordSketch publicOrigins) {
    this.overlay = overlay;
    this.sketches = overlay.publicIndex().sketches();
    this.partial = partial;
    this.publicOrigins = publicOrigins;
    Match[] entering = new Match[overlay.portalCount()];
    Arrays.setAll(
        entering, i -> partial.at(overlay.portal(i)).orNearer(withinPublic(overlay.portal(i))));
    long[][] between = overlay.maps().between(true, Cancellation.NEVER);
    this.atPortals = new Match[entering.length];
    Arrays.setAll(atPortals, i -> nearest(entering, between[i]));
    this.improved =
        IntStream.range(0, atPortals.length)
            .filter(i -> atPortals[i].distance() < partial.at(overlay.portal(i)).distance())
            .toArray();
    for (int i = 0; i < atPortals.length; i++) {
      // A portal that is best reached through the public graph leads nowhere new in it.
      if (atPortals[i].distance() < withinPublic(overlay.portal(i)).distance()) {
        spreadToCentres(overlay.portal(i), atPortals[i]);
      }
    }
  }

  /** From one node, given its {@link Overlay#reachOf}. */
  public static SketchReach from(Overlay overlay, int node, PrivateReach partial) {
    int[] inPublic = overlay.isPublic(node) ? new int[] {node} : new int[0];
    return new SketchReach(
        overlay, partial, new KeywordSketch(overlay.publicIndex().sketches(), inPublic));
  }

  public Match at(int node) {
    Match best = partial.at(node);
    int place = overlay.placeOf(node);
    for (int i = 0; i < improved.length && place >= 0; i++) {
      long distance =
          Distances.add(
              atPortals[improved[i]].distance(), overlay.maps().toPortal(place, improved[i]));
      best = distance < best.distance() ? new Match(atPortals[improved[i]].node(), distance) : best;
    }
    return overlay.isPublic(node) ? best.orNearer(overCentres(node, this::atCentre)) : best;
  }

  /** The centres for which {@link #atCentre} has an origin. */
  public IntStream centres() {
    return IntStream.concat(
        Arrays.stream(throughPortals.keys().toArray()), Arrays.stream(publicOrigins.centres()));
  }

  public Match atCentre(int centre) {
    return directlyAt(centre).orNearer(throughPortals.getOrDefault(centre, Match.NONE));
  }

  private Match withinPublic(int node) {
    return overCentres(node, this::directlyAt);
  }

  private Match directlyAt(int centre) {
    int entry = publicOrigins.first(centre);
    return entry == KeywordSketch.NONE
        ? Match.NONE
        : new Match(publicOrigins.node(entry), overlay.fromPublic(publicOrigins.distance(entry)));
  }

  private Match overCentres(int node, IntFunction<Match> atCentre) {
    Match best = Match.NONE;
    for (int entry = sketches.start(node); entry < sketches.end(node); entry++) {
      Match origin = atCentre.apply(sketches.centre(entry));
      best =
          origin.exists()
              ? best.orNearer(origin.plus(overlay.fromPublic(sketches.distance(entry))))
              : best;
    }
    return best;
  }

  private void spreadToCentres(int portal, Match origin) {
    for (int entry = sketches.start(portal); entry < sketches.end(portal); entry++) {
      int centre = sketches.centre(entry);
      throughPortals.put(
          centre,
          throughPortals
              .getOrDefault(centre, Match.NONE)
              .orNearer(origin.plus(overlay.fromPublic(sketches.distance(entry)))));
    }
  }

  private static Match nearest(Match[] entering, long[] onward) {
    int best = 0;
    long least = Distances.UNREACHABLE;
    for (int j = 0; j < entering.length; j++) {
      long distance = Distances.add(entering[j].distance(), onward[j]);
      if (distance < least) {
        best = j;
        least = distance;
      }
    }
    return new Match(entering[best].node(), least);
  }
}
