package org.blindhop.bridge.distance;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.PartShape;

/**
 * Numbers the joint graph's vertices. Each bank's boundary is the one that that bank's cut names. A
 * node of a public graph has a twin in each bank's part, whether or not that bank has private arcs
 * at it.
 */
final class VertexLayout {
  private final Party self;
  private final Both<Cut> cuts;
  private final PublicPart publicPart;
  private final Both<Map<String, Integer>> vertices;

  /** Both cuts are as we see them. They are the same object if the banks agree. */
  VertexLayout(Party self, Cut ours, Cut theirs, PublicPart publicPart, Both<PartShape> shapes) {
    this.self = self;
    this.cuts = Both.seenBy(self, ours, theirs);
    this.publicPart = publicPart;
    this.vertices =
        Both.each(owner -> number(owner, owner == Party.ASKER ? 0 : shapes.asker().vertices()));
    if (shapes.of(self.other()).boundary() != vertices.of(self.other()).size()) {
      throw new AbortException("The peer announced a boundary that does not fit its cut.");
    }
  }

  /** The arcs that both banks have, the asker's outgoing ones first. */
  Arcs publicArcs(int decimals) {

    Arcs.Builder arcs = new Arcs.Builder();
    for (Party from : Party.values()) {
      List<Crossing> askers = side(cuts.asker(), from).leaving();
      List<Crossing> answerers = side(cuts.answerer(), from).leaving();
      Predicate<Crossing> shared =
          askers.equals(answerers) ? arc -> true : new HashSet<>(answerers)::contains;
      for (Crossing arc : askers) {
        if (shared.test(arc)) {
          arcs.add(
              requireNonNull(vertices.of(from).get(arc.source())),
              requireNonNull(vertices.of(from.other()).get(arc.target())),
              FixedPoint.units(arc.weight(), decimals));
        }
      }
    }
    addPublicGraph(arcs, FixedPoint.unitsPerOne(decimals - publicPart.facts().decimals()));
    return arcs.build();
  }

  /**
   * Twins are joined at no cost. Each part has all the public arcs, and those that lead to the cut
   * go to both twins, so that a path changes twin only just before a private arc. It then needs no
   * more iterations than it has hops.
   */
  private void addPublicGraph(Arcs.Builder arcs, long factor) {
    List<String> keys = publicPart.keys();
    Arcs edges = publicPart.arcs();
    Both<int[]> twins =
        vertices.map(
            numbered -> keys.stream().mapToInt(key -> requireNonNull(numbered.get(key))).toArray());
    for (Party part : Party.values()) {
      int[] here = twins.of(part);
      int[] there = twins.of(part.other());
      Cut.Side otherBoundary = side(cuts.of(part.other()), part.other());
      IntStream.range(0, keys.size()).forEach(node -> arcs.add(here[node], there[node], 0));
      for (int arc = 0; arc < edges.count(); arc++) {
        long weight = Distances.scale(edges.weight(arc), factor);
        arcs.add(here[edges.source(arc)], here[edges.target(arc)], weight);
        if (otherBoundary.position(keys.get(edges.target(arc))) >= 0) {
          arcs.add(here[edges.source(arc)], there[edges.target(arc)], weight);
        }
      }
    }
  }

  /** For each vertex, its place in the arrays of a {@link LocalEnd}, or -1. */
  int[] placesInOurCut(int vertexCount) {
    int[] places = new int[vertexCount];
    Arrays.fill(places, -1);
    int place = 0;
    for (Party owner : List.of(self, self.other())) {
      for (String key : side(cuts.of(self), owner).keys()) {
        Integer vertex = vertices.of(owner).get(key);
        if (vertex != null) {
          places[vertex] = place;
        }
        place++;
      }
    }
    for (String key : publicPart.keys()) {
      for (Party owner : Party.values()) {
        places[requireNonNull(vertices.of(owner).get(key))] = place;
      }
      place++;
    }
    return places;
  }

  private Map<String, Integer> number(Party owner, int first) {
    Map<String, Integer> numbered = new HashMap<>();
    publicPart
        .namedVertices(side(cuts.of(owner), owner))
        .forEach(key -> numbered.put(key, first + numbered.size()));
    return numbered;
  }

  private Cut.Side side(Cut cut, Party owner) {
    return owner == self ? cut.ours() : cut.theirs();
  }
}
