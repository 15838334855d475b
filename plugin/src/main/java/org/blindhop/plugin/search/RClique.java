package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;

/**
 * The k lightest groups of one node for each keyword, all within the bound of each other (Kargar
 * and An 2011). The best are NP-hard to find. With exact distances, the ith answer weighs at most
 * twice as much as the ith best.
 *
 * @param qualified one keyword must be matched in the overlay, and another in the public graph
 */
public record RClique(List<Keyword> keywords, Scope scope, boolean qualified)
    implements OverlayAlgorithm<List<RClique.Anchor>, List<RClique.Group>> {
  /** A node for each keyword. The weight is the sum of the distances between all pairs. */
  public record Group(List<Integer> nodes, long weight) {}

  /** A match around which groups are tried, for the keyword at that place in the list. */
  public record Anchor(int keyword, int node) {}

  /**
   * Every answer has one of these: a private match if it must be qualified, else one of the rarest
   * keyword.
   */
  @Override
  public List<Anchor> partial(Overlay overlay) {
    if (!KeywordSets.canMatch(keywords, qualified)) {
      return List.of();
    }
    Keyword rarest = KeywordSets.rarest(keywords);
    List<Anchor> anchors = new ArrayList<>();
    for (Keyword keyword : qualified ? keywords : List.of(rarest)) {
      IntStream.concat(keyword.inOverlay(), qualified ? IntStream.empty() : keyword.inPublic())
          .distinct()
          .forEach(node -> anchors.add(new Anchor(keywords.indexOf(keyword), node)));
    }
    return anchors;
  }

  @Override
  public List<Group> complete(Overlay overlay, List<Anchor> anchors, Cancellation cancellation) {
    return new StarSearch(this, overlay, cancellation).run(anchors);
  }
}
