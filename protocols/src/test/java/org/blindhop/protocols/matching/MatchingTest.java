package org.blindhop.protocols.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.junit.jupiter.api.Test;

/** Both kinds of match against plain sets. */
class MatchingTest {
  private static Both<List<Item>> lists(int askers, int answerers, long seed) {
    Random random = new Random(seed);
    return new Both<>(askers, answerers)
        .map(
            count ->
                random
                    .ints(0, 1 + askers + answerers)
                    .distinct()
                    .limit(count)
                    .mapToObj(key -> Item.of("k" + key))
                    .toList());
  }

  private static void assertBothMatch(Both<List<Item>> lists) {
    Set<Item> common = new HashSet<>(lists.asker());
    common.retainAll(new HashSet<>(lists.answerer()));

    Both<List<Item>> open =
        TwoParties.shared()
            .run(
                session ->
                    Intersection.ofLikelyEqual(
                        session,
                        lists.of(session.self()),
                        lists.of(session.self().other()).size()));
    Both<Places> places =
        TwoParties.shared()
            .run(
                session ->
                    Places.match(
                        session,
                        lists.of(session.self()),
                        lists.of(session.self().other()).size(),
                        (steps, total) -> {}));

    assertThat(open.asker())
        .isEqualTo(open.answerer())
        .hasSize(common.size())
        .allMatch(common::contains);
    Map<Integer, Item> byPlace = new HashMap<>();
    for (Party party : Party.values()) {
      for (int i = 0; i < lists.of(party).size(); i++) {
        Item item = lists.of(party).get(i);
        assertThat(byPlace.computeIfAbsent(places.of(party).ours()[i], place -> item))
            .as("only equal items share a place")
            .isEqualTo(item);
      }
    }
    assertThat(byPlace)
        .as("equal items do")
        .hasSize(lists.asker().size() + lists.answerer().size() - common.size());
  }

  @Property(seed = "1", tries = 25)
  void equalItemsAndNoOthersMatch(
      @ForAll @IntRange(max = 300) int askers,
      @ForAll @IntRange(max = 300) int answerers,
      @ForAll long seed) {
    assertBothMatch(lists(askers, answerers, seed));
  }

  @Test
  void equalListsMatchWhole() {
    List<Item> items = lists(40, 0, 1).asker();
    assertBothMatch(new Both<>(items, items.stream().sorted().toList()));
  }

  @Test
  void listsOfMoreBinsThanAreTakenAtOnceMatch() {
    assertBothMatch(lists(BinFunctions.BINS_AT_ONCE, BinFunctions.BINS_AT_ONCE / 2, 1));
  }

  @Test
  void textsThatJoinAlikeAreDifferentItems() {
    assertThat(Item.of("ab", "c")).isNotEqualTo(Item.of("a", "bc"));
  }
}
