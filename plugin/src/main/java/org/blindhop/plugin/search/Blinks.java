package org.blindhop.plugin.search;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.graph.NodeHeap;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.SketchReach;
import org.blindhop.plugin.overlay.Sweep;
import org.blindhop.plugin.sketch.KeywordSketch;
import org.blindhop.plugin.sketch.Sketches;

/**
 * The k lightest trees with distinct roots (He et al. 2007): a root, and for each keyword a node
 * within the bound. With sketches the roots tried are the overlay's nodes and the centres near the
 * matches.
 *
 * @param qualified one keyword must be matched in the overlay, and another in the public graph
 */
public record Blinks(List<Keyword> keywords, Scope scope, boolean qualified)
    implements OverlayAlgorithm<List<PrivateReach>, List<Blinks.Tree>> {
  /** A match for each keyword. The weight is the sum of their distances from the root. */
  public record Tree(int root, List<Match> matches, long weight) {}

  /** Of the centres around a keyword's private matches. Exact labels have thousands. */
  private static final int CENTRES_TO_TRY = 256;

  @Override
  public List<PrivateReach> partial(Overlay overlay) {
    return keywords.stream().map(overlay::reachOf).toList();
  }

  @Override
  public List<Tree> complete(
      Overlay overlay, List<PrivateReach> partial, Cancellation cancellation) {
    LightestTrees trees = new LightestTrees(keywords.size(), scope, qualified);
    if (KeywordSets.canMatch(keywords, qualified)) {
      if (scope.approximate()
          && keywords.stream()
              .noneMatch(keyword -> KeywordSets.isQuickerToSearch(overlay, keyword))) {
        estimate(overlay, partial, trees, cancellation);
      } else {
        search(overlay, partial, trees, cancellation);
      }
    }
    return trees.list();
  }

  /**
   * Grows a search from each keyword's private and public matches, until no root can be lighter
   * than the kth.
   */
  private void search(
      Overlay overlay, List<PrivateReach> partial, LightestTrees trees, Cancellation cancellation) {
    List<Sweep> sweeps = new ArrayList<>();
    for (int i = 0; i < keywords.size(); i++) {
      Sweep fromPublic = new Sweep(overlay.merged());
      keywords.get(i).inPublic().forEach(node -> fromPublic.offer(node, new Match(node, 0)));
      sweeps.addAll(List.of(partial.get(i).continued(), fromPublic));
    }
    List<IntFunction<Match>> sides =
        sweeps.stream().<IntFunction<Match>>map(sweep -> sweep::at).toList();
    Comparator<Sweep> byRadius = Comparator.comparingLong(Sweep::radius);
    for (Sweep behind = Collections.min(sweeps, byRadius);
        trees.hasRoomAt(behind.radius());
        behind = Collections.min(sweeps, byRadius)) {
      long radius = behind.radius();
      while (behind.radius() == radius) {
        cancellation.check();
        int root = behind.next();
        if (root != Sweep.DONE) {
          trees.offer(root, sides);
        }
      }
    }
  }

  private void estimate(
      Overlay overlay, List<PrivateReach> partial, LightestTrees trees, Cancellation cancellation) {
    Sketches sketches = overlay.publicIndex().sketches();
    KeywordSketch noPublicOrigins = new KeywordSketch(sketches, new int[0]);
    PrivateReach noPrivateOrigins = overlay.reachOf(overlay.keyword(""));
    Keyword rarest = KeywordSets.rarest(keywords);
    List<IntFunction<Match>> sides = new ArrayList<>();
    IntHashSet roots = new IntHashSet();
    overlay.nodes().forEach(roots::add);
    for (int i = 0; i < keywords.size(); i++) {
      SketchReach inOverlay = new SketchReach(overlay, partial.get(i), noPublicOrigins);
      SketchReach inPublic =
          new SketchReach(
              overlay, noPrivateOrigins, overlay.publicIndex().sketchOf(keywords.get(i).text()));
      sides.addAll(List.of(inOverlay::at, inPublic::at));
      nearestCentres(inOverlay).map(sketches::nodeOf).forEach(roots::add);
      if (!qualified && keywords.get(i).equals(rarest)) {
        inPublic.centres().map(sketches::nodeOf).forEach(roots::add);
      }
    }
    for (int root : roots.toArray()) {
      cancellation.check();
      trees.offer(root, sides);
    }
  }

  private IntStream nearestCentres(SketchReach reach) {
    NodeHeap nearest = new NodeHeap();
    reach.centres().forEach(centre -> nearest.push(centre, reach.atCentre(centre).distance()));
    IntStream.Builder centres = IntStream.builder();
    for (long left = (long) CENTRES_TO_TRY + scope.k(); left > 0 && !nearest.isEmpty(); left--) {
      centres.add(nearest.pop());
    }
    return centres.build();
  }
}
