package org.blindhop.bridge.distance;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.AgreedCut;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * Numbers the joint graph's boundary vertices. Each bank has some that the other cannot name, then
 * its side of the cut. A node of a public graph has a twin in each bank's part, whether or not that
 * bank has private arcs at it.
 *
 * @param unnamed how many of each bank's come before its side of the cut
 */
record VertexLayout(AgreedCut cut, PublicPart publicPart, Both<Integer> unnamed) {
  /** A bank's keys by vertex, with vacant ones in place of those that only it knows. */
  List<String> keysAsNamed(Party owner) {
    return Stream.concat(
            Collections.nCopies(unnamed.of(owner), BankView.VACANT).stream(),
            publicPart.namedVertices(cut.keys().of(owner)).stream())
        .toList();
  }

  /**
   * The arcs that both banks have, the asker's outgoing ones first.
   *
   * @param firsts the number of each bank's first vertex
   * @param weights by link; an infinite one leaves its link out
   */
  Arcs publicArcs(Both<Integer> firsts, int decimals, IntToDoubleFunction weights) {
    Arcs.Builder arcs = new Arcs.Builder(cut.arcCount());
    for (Party from : Party.values()) {
      int sources = firsts.of(from) + unnamed.of(from);
      int targets = firsts.of(from.other()) + unnamed.of(from.other());
      for (int i = 0; i < cut.links().size(); i++) {
        AgreedCut.Link link = cut.links().get(i);
        double weight = weights.applyAsDouble(i);
        if (cut.leaves(link, from) && Double.isFinite(weight)) {
          arcs.add(
              sources + cut.numberAt(link, from),
              targets + cut.numberAt(link, from.other()),
              FixedPoint.units(weight, decimals));
        }
      }
    }
    if (!publicPart.keys().isEmpty()) {
      addPublicGraph(
          arcs, firsts, FixedPoint.unitsPerOne(decimals - publicPart.facts().decimals()));
    }
    return arcs.build();
  }

  /**
   * Twins are joined at no cost. Each part has all the public arcs, and those that lead to the cut
   * go to both twins, so that a path changes twin only just before a private arc. It then needs no
   * more iterations than it has hops.
   */
  private void addPublicGraph(Arcs.Builder arcs, Both<Integer> firsts, long factor) {
    Arcs edges = publicPart.arcs();
    Both<int[]> twins = Both.each(party -> twinsAt(party, firsts.of(party)));
    for (Party part : Party.values()) {
      int[] here = twins.of(part);
      int[] there = twins.of(part.other());
      int endOfOtherCut =
          firsts.of(part.other()) + unnamed.of(part.other()) + cut.keys().of(part.other()).size();
      IntStream.range(0, here.length).forEach(node -> arcs.add(here[node], there[node], 0));
      for (int arc = 0; arc < edges.count(); arc++) {
        long weight = Distances.scale(edges.weight(arc), factor);
        arcs.add(here[edges.source(arc)], here[edges.target(arc)], weight);
        if (there[edges.target(arc)] < endOfOtherCut) {
          arcs.add(here[edges.source(arc)], there[edges.target(arc)], weight);
        }
      }
    }
  }

  private int[] twinsAt(Party owner, int first) {
    List<String> keys = keysAsNamed(owner);
    Map<String, Integer> vertices = new HashMap<>();
    IntStream.range(0, keys.size())
        .forEach(vertex -> vertices.put(keys.get(vertex), first + vertex));
    return publicPart.keys().stream().mapToInt(key -> requireNonNull(vertices.get(key))).toArray();
  }
}
