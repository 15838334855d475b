package org.blindhop.bridge.agreement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;

/**
 * The links that both banks have, in an order that both know, between numbered boundary nodes.
 *
 * @param keys each bank's boundary nodes by number
 */
public record AgreedCut(Party self, Both<List<String>> keys, List<Link> links) {
  /**
   * A link as we see it, with the numbers of its two nodes. It repeats the way and the weight,
   * which every pass over the cut reads.
   */
  public record Link(CutLink link, int ours, int theirs, CutLink.Way way, double weight) {
    Link(CutLink link, int ours, int theirs) {
      this(link, ours, theirs, link.way(), link.weight());
    }
  }

  /**
   * As wire version 2 has it: each bank's boundary is the one that its own cut names, and the
   * asker's arcs come first.
   */
  public static AgreedCut ofWholeCuts(Party self, Cut ours, Cut theirs) {
    List<String> ourKeys = ours.ours().keys();
    List<String> theirKeys = theirs.theirs().keys();
    List<Link> links = new ArrayList<>();
    for (Party from : Party.values()) {
      boolean leaves = from == self;
      Function<Cut, List<Crossing>> arcs = cut -> (leaves ? cut.ours() : cut.theirs()).leaving();
      Predicate<Crossing> shared =
          ours.equals(theirs) ? arc -> true : new HashSet<>(arcs.apply(theirs))::contains;
      for (Crossing arc : arcs.apply(ours)) {
        if (shared.test(arc)) {
          CutLink link =
              leaves
                  ? new CutLink(arc.source(), arc.target(), CutLink.Way.OUT, arc.weight())
                  : new CutLink(arc.target(), arc.source(), CutLink.Way.IN, arc.weight());
          links.add(
              new Link(
                  link,
                  Collections.binarySearch(ourKeys, link.ours()),
                  Collections.binarySearch(theirKeys, link.theirs())));
        }
      }
    }
    return new AgreedCut(self, Both.seenBy(self, ourKeys, theirKeys), links);
  }

  /** Whether a link can be followed from that party's node. */
  public boolean leaves(Link link, Party from) {
    return link.way() != (from == self ? CutLink.Way.IN : CutLink.Way.OUT);
  }

  /** A link without a direction is two. */
  public int arcCount() {
    return links.isEmpty() || links.get(0).way() != CutLink.Way.BOTH
        ? links.size()
        : 2 * links.size();
  }

  public int numberAt(Link link, Party owner) {
    return owner == self ? link.ours() : link.theirs();
  }

  AgreedCut lightestOfEachPair() {
    Map<CutLink, Link> lightest = new LinkedHashMap<>();
    links.forEach(
        each ->
            lightest.merge(
                each.link().weightless(),
                each,
                BinaryOperator.minBy(Comparator.comparingDouble(Link::weight))));
    return new AgreedCut(self, keys, List.copyOf(lightest.values()));
  }

  /** Without the links at some nodes. The numbers stay. */
  AgreedCut without(Set<String> barred) {
    return barred.isEmpty()
        ? this
        : new AgreedCut(
            self,
            keys,
            links.stream()
                .filter(
                    each ->
                        !barred.contains(each.link().ours())
                            && !barred.contains(each.link().theirs()))
                .toList());
  }

  /** Leaves out the keys, which are private to the two banks. */
  @Override
  public String toString() {
    return links.size() + " links";
  }
}
