package org.blindhop.plugin.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;

/** What both keyword searches ask of their list of keywords. */
final class KeywordSets {
  private KeywordSets() {}

  /**
   * Whether any choice of matches exists, however far apart. It spares a hopeless query the search.
   */
  static boolean canMatch(List<Keyword> keywords, boolean qualified) {
    return !keywords.isEmpty()
        && keywords.stream().allMatch(keyword -> keyword.count() > 0)
        && (!qualified
            || spansBoth(
                keywords.size(),
                i -> keywords.get(i).inOverlay().findAny().isPresent(),
                j -> keywords.get(j).inPublic().findAny().isPresent()));
  }

  /**
   * The paper's qualification: one keyword is matched in the overlay, and another in the public
   * graph.
   */
  static boolean spansBoth(int keywords, IntPredicate inOverlay, IntPredicate inPublic) {
    return IntStream.range(0, keywords)
        .filter(inOverlay)
        .anyMatch(i -> IntStream.range(0, keywords).anyMatch(j -> j != i && inPublic.test(j)));
  }

  /** Whether even an approximate search does better to find this keyword's nodes exactly. */
  static boolean isQuickerToSearch(Overlay overlay, Keyword keyword) {
    return overlay.publicIndex().keywordSketches().isQuickerToSearch(keyword.text());
  }

  static Keyword rarest(List<Keyword> keywords) {
    return Collections.min(keywords, Comparator.comparingInt(Keyword::count));
  }
}
