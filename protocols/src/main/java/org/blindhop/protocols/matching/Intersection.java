package org.blindhop.protocols.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.ZeroTest;

/** The items that two lists share. Both parties learn those, and of the rest only the number. */
public final class Intersection {
  private Intersection() {}

  /** Both parties run this at once, and get the same list. Neither's may have an item twice. */
  public static List<Item> of(Session session, List<Item> ours, int theirCount) {
    if (ours.isEmpty() || theirCount == 0) {
      return List.of();
    }
    session.opener().announce(Disclosure.MATCHES);
    return session.self() == Party.ASKER
        ? ofAsker(session, ours, theirCount)
        : ofAnswerer(session, ours, theirCount);
  }

  /**
   * The same, but in far less work if the lists are equal, and a few more rounds if they are not.
   */
  public static List<Item> ofLikelyEqual(Session session, List<Item> ours, int theirCount) {
    if (ours.size() == theirCount && theirCount > 0) {
      List<Item> sorted = ours.stream().sorted().toList();
      long[] words = Item.wordsOf(sorted);
      // As shares, the two lists are zero just when they are equal.
      Bits differ =
          ZeroTest.anyInEach(session.gates(), List.of(Bits.wrap(words, Long.SIZE * words.length)));
      if (session.opener().toBoth(Disclosure.MATCHES, Planes.of(differ)).value(0) == 0) {
        return sorted;
      }
    }
    return of(session, ours, theirCount);
  }

  private static List<Item> ofAsker(Session session, List<Item> ours, int theirCount) {
    Bins bins = new Bins(ours, ours.size(), session.commonWords(2));
    int[] itemInBin = bins.oneEach();
    long[] values = BinFunctions.ofAsker(session, ours, bins, itemInBin, done -> {});
    Map<Item, Item> byTag = new HashMap<>();
    for (int bin = 0; bin < bins.count; bin++) {
      if (itemInBin[bin] != Bins.EMPTY) {
        byTag.put(tag(values, bin), ours.get(itemInBin[bin]));
      }
    }
    Link link = session.link();
    link.countRound();
    List<Item> common = new ArrayList<>();
    // In pieces, so that memory follows our own list and not what the peer announced.
    for (long left = (long) Bins.WAYS * theirCount; left > 0; left -= BinFunctions.BINS_AT_ONCE) {
      for (Item tag :
          Item.listOf(link.receiveWords(2 * (int) Math.min(left, BinFunctions.BINS_AT_ONCE)))) {
        Optional.ofNullable(byTag.remove(tag)).ifPresent(common::add);
      }
    }
    // Sorted items say nothing of our bins, which depend on the items that are not shared.
    Collections.sort(common);
    link.countRound();
    link.sendWords(new long[] {common.size()});
    link.sendWords(Item.wordsOf(common));
    return common;
  }

  private static List<Item> ofAnswerer(Session session, List<Item> ours, int theirCount) {
    Bins bins = new Bins(ours, theirCount, session.commonWords(2));
    long[] values = BinFunctions.ofAnswerer(session, ours, bins, done -> {});
    int[] order = session.random().permutation(bins.binOfEntry.length);
    Link link = session.link();
    link.countRound();
    for (int from = 0; from < order.length; from += BinFunctions.BINS_AT_ONCE) {
      link.sendWords(
          Item.wordsOf(
              Arrays.stream(order, from, Math.min(order.length, from + BinFunctions.BINS_AT_ONCE))
                  .mapToObj(entry -> tag(values, entry))
                  .toList()));
    }
    link.countRound();
    long count = link.receiveWords(1)[0];
    if (count < 0 || count > Math.min(ours.size(), theirCount)) {
      throw new AbortException("The peer announced more matches than there are items.");
    }
    List<Item> common = Item.listOf(link.receiveWords(2 * (int) count));
    Set<Item> unclaimed = new HashSet<>(ours);
    if (!common.stream().allMatch(unclaimed::remove)) {
      throw new AbortException("The peer announced a match that is none.");
    }
    return common;
  }

  private static Item tag(long[] values, int entry) {
    return new Item(
        values[BinFunctions.VALUE_WORDS * entry], values[BinFunctions.VALUE_WORDS * entry + 1]);
  }
}
