package org.blindhop.bridge.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PartShape;

/**
 * Numbers the joint graph's vertices. Each bank's boundary is the one that that bank's cut names.
 */
final class VertexLayout {
  private final Party self;
  private final Both<Cut> cuts;
  private final Both<Integer> offsets;

  /** Both cuts are as we see them. They are the same object if the banks agree. */
  VertexLayout(Party self, Cut ours, Cut theirs, Both<PartShape> shapes) {
    if (shapes.of(self.other()).boundary() != theirs.theirs().keys().size()) {
      throw new AbortException("The peer announced a boundary that does not fit its cut.");
    }
    this.self = self;
    this.cuts = Both.seenBy(self, ours, theirs);
    this.offsets = new Both<>(0, shapes.asker().vertices());
  }

  /** The arcs that both banks have, the asker's outgoing ones first. */
  Arcs publicArcs(int decimals) {
    Both<Map<String, Integer>> vertices = Both.each(this::verticesOf);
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
    return arcs.build();
  }

  /** For each vertex, its place in the arrays of a {@link LocalEnd}, or -1. */
  int[] placesInOurCut(int vertices) {
    int[] places = new int[vertices];
    Arrays.fill(places, -1);
    int place = 0;
    for (Party owner : List.of(self, self.other())) {
      Map<String, Integer> numbered = verticesOf(owner);
      for (String key : side(cuts.of(self), owner).keys()) {
        Integer vertex = numbered.get(key);
        if (vertex != null) {
          places[vertex] = place;
        }
        place++;
      }
    }
    return places;
  }

  private Map<String, Integer> verticesOf(Party owner) {
    Map<String, Integer> vertices = new HashMap<>();
    side(cuts.of(owner), owner)
        .keys()
        .forEach(key -> vertices.put(key, offsets.of(owner) + vertices.size()));
    return vertices;
  }

  private Cut.Side side(Cut cut, Party owner) {
    return owner == self ? cut.ours() : cut.theirs();
  }
}
