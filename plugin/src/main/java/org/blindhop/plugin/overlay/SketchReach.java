package org.blindhop.plugin.overlay;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.sketch.KeywordSketch;
import org.blindhop.plugin.sketch.Sketches;
import org.blindhop.protocols.graph.Distances;

/**
 * Estimates the nearest of some origins to any node, with no search of the public graph: the
 * paper's formulas 8 and 9, completed by sketches. An estimate is the length of a real walk, so it
 * is never too low. With exact labels it is the distance.
 */
public final class SketchReach {
  private final Overlay overlay;
  private final Sketches sketches;
  private final PrivateReach partial;
  private final KeywordSketch publicOrigins;
  private final Match[] atPortals;

  /** The portals at which a way through the public graph is shorter than the private one. */
  private final int[] improved;

  private final PortalCentres centres;

  /** For each of the portals' centres, the nearest origin and its distance. */
  private final int[] slotOrigins;

  private final long[] toSlots;

  /** The origins are those of {@code partial} and those of {@code publicOrigins}. */
  public SketchReach(Overlay overlay, PrivateReach partial, KeywordSketch publicOrigins) {
    this.overlay = overlay;
    this.sketches = overlay.publicIndex().sketches();
    this.partial = partial;
    this.publicOrigins = publicOrigins;
    this.centres = overlay.maps().centres();
    this.slotOrigins = new int[centres.count()];
    this.toSlots = centres.unreached();
    Match[] withinPublic = reachPortalsDirectly();
    Match[] entering = new Match[withinPublic.length];
    Arrays.setAll(entering, i -> partial.at(overlay.portal(i)).orNearer(withinPublic[i]));
    long[][] between = overlay.maps().between(true, Cancellation.NEVER);
    this.atPortals = new Match[entering.length];
    Arrays.setAll(atPortals, i -> nearest(entering, between[i]));
    this.improved =
        IntStream.range(0, atPortals.length)
            .filter(i -> atPortals[i].distance() < partial.at(overlay.portal(i)).distance())
            .toArray();
    for (int i = 0; i < atPortals.length; i++) {
      // A portal that is best reached through the public graph leads nowhere new in it.
      if (atPortals[i].distance() < withinPublic[i].distance()) {
        spreadToCentres(i, atPortals[i]);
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
    return overlay.isPublic(node) ? best.orNearer(overCentres(node, best.distance())) : best;
  }

  /** The centres for which {@link #atCentre} has an origin. */
  public IntStream centres() {
    return IntStream.concat(
        IntStream.range(0, toSlots.length)
            .filter(slot -> toSlots[slot] != Distances.UNREACHABLE)
            .map(centres::centre),
        Arrays.stream(publicOrigins.centres())
            .filter(centre -> centres.slotOf(centre) == PortalCentres.ABSENT));
  }

  public Match atCentre(int centre) {
    int slot = centres.slotOf(centre);
    if (slot == PortalCentres.ABSENT) {
      return directlyAt(centre);
    }
    return toSlots[slot] == Distances.UNREACHABLE
        ? Match.NONE
        : new Match(slotOrigins[slot], toSlots[slot]);
  }

  /** Notes the public origins at the portals' centres, and returns each portal's nearest. */
  private Match[] reachPortalsDirectly() {
    // The centres that both have are found from the side that has fewer.
    IntStream shared =
        publicOrigins.centreCount() < centres.count()
            ? Arrays.stream(publicOrigins.centres())
                .map(centres::slotOf)
                .filter(slot -> slot != PortalCentres.ABSENT)
            : IntStream.range(0, centres.count());
    shared.forEach(
        slot -> {
          Match origin = directlyAt(centres.centre(slot));
          lower(slot, origin.node(), origin.distance());
        });
    Match[] nearest = new Match[overlay.portalCount()];
    for (int i = 0; i < nearest.length; i++) {
      Match slot = publicOrigins.centreCount() == 0 ? Match.NONE : centres.nearest(i, toSlots);
      nearest[i] =
          slot.exists() ? new Match(slotOrigins[slot.node()], slot.distance()) : Match.NONE;
    }
    return nearest;
  }

  private Match directlyAt(int centre) {
    int entry = publicOrigins.first(centre);
    return entry == KeywordSketch.NONE
        ? Match.NONE
        : new Match(publicOrigins.node(entry), overlay.fromPublic(publicOrigins.distance(entry)));
  }

  /** The nearest origin through a node's centres, if one is nearer than {@code known}. */
  private Match overCentres(int node, long known) {
    Match best = Match.NONE;
    long least = known;
    for (int entry = sketches.start(node); entry < sketches.end(node); entry++) {
      long toCentre = overlay.fromPublic(sketches.distance(entry));
      Match origin = toCentre < least ? atCentre(sketches.centre(entry)) : Match.NONE;
      if (Distances.add(origin.distance(), toCentre) < least) {
        best = origin.plus(toCentre);
        least = best.distance();
      }
    }
    return best;
  }

  private void spreadToCentres(int portal, Match origin) {
    for (int i = 0; i < centres.slots[portal].length; i++) {
      lower(
          centres.slots[portal][i],
          origin.node(),
          Distances.add(origin.distance(), centres.distances[portal][i]));
    }
  }

  private void lower(int slot, int origin, long distance) {
    if (distance < toSlots[slot]) {
      toSlots[slot] = distance;
      slotOrigins[slot] = origin;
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
