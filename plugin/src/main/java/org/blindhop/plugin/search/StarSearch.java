package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.SketchReach;
import org.blindhop.plugin.sketch.KeywordSketch;
import org.blindhop.protocols.graph.Distances;

/**
 * Tries groups in the order of their <em>star</em>: the sum of the distances from an anchor to the
 * other matches. A group weighs at least its star, so once the kth group weighs no more than twice
 * the next star, the bound holds.
 */
final class StarSearch {
  private static final long MAX_WORK = 1 << 25;
  private static final int WORK_PER_STAR = 16;

  /**
   * A rank in each of the anchor's rankings. Successors raise only ranks from {@code firstFree} on,
   * so each comes once.
   */
  private record Star(
      RClique.Anchor anchor,
      List<Ranking> rankings,
      List<Integer> ranks,
      int firstFree,
      long atLeast) {}

  private final RClique query;
  private final List<Keyword> keywords;
  private final Scope scope;
  private final Overlay overlay;
  private final Cancellation cancellation;
  private final Queue<Star> stars = new PriorityQueue<>(Comparator.comparingLong(Star::atLeast));
  private final Queue<RClique.Group> kept =
      new PriorityQueue<>(Comparator.comparingLong(RClique.Group::weight).reversed());
  private final Set<List<Integer>> tried = new HashSet<>();
  private final Map<List<Integer>, Long> distances = new HashMap<>();
  private final Map<Integer, SketchReach> estimates = new HashMap<>();
  private final Map<String, KeywordSketch> sketches = new HashMap<>();
  private long work;

  StarSearch(RClique query, Overlay overlay, Cancellation cancellation) {
    this.query = query;
    this.keywords = query.keywords();
    this.scope = query.scope();
    this.overlay = overlay;
    this.cancellation = cancellation;
  }

  List<RClique.Group> run(List<RClique.Anchor> anchors) {
    for (RClique.Anchor anchor : anchors) {
      spend((WORK_PER_STAR + overlay.nodes().count()) * keywords.size());
      List<Ranking> rankings = rankingsAround(anchor);
      enqueue(anchor, rankings, Collections.nCopies(rankings.size(), 0), 0);
    }
    while (!stars.isEmpty()
        && !(kept.size() == scope.k()
            && kept.element().weight() <= Distances.scale(stars.element().atLeast(), 2))) {
      step(stars.remove());
    }
    return kept.stream().sorted(Comparator.comparingLong(RClique.Group::weight)).toList();
  }

  /** For each keyword but the anchor's own. */
  private List<Ranking> rankingsAround(RClique.Anchor anchor) {
    PrivateReach partial = overlay.reachOf(anchor.node());
    return IntStream.range(0, keywords.size())
        .filter(i -> i != anchor.keyword())
        .mapToObj(keywords::get)
        .map(
            keyword ->
                scope.approximate() && !KeywordSets.isQuickerToSearch(overlay, keyword)
                    ? new SketchRanking(
                        overlay,
                        estimatesFrom(anchor.node()),
                        keyword,
                        text -> sketches.computeIfAbsent(text, overlay.publicIndex()::sketchOf))
                    : new ExactRanking(anchor.node(), partial, keyword))
        .toList();
  }

  private void step(Star star) {
    for (int i = 0; i < star.ranks().size(); i++) {
      Ranking ranking = star.rankings().get(i);
      if (star.ranks().get(i) >= ranking.found.size()) {
        if (ranking.radius() <= scope.bound()) {
          spend(ranking.advance());
          enqueue(star.anchor(), star.rankings(), star.ranks(), star.firstFree());
        }
        return;
      }
    }
    // Another star may have advanced a ranking since this one's bound was taken.
    if (weightOf(star.rankings(), star.ranks()) > star.atLeast()) {
      enqueue(star.anchor(), star.rankings(), star.ranks(), star.firstFree());
      return;
    }
    spend(WORK_PER_STAR);
    tryGroup(star);
    for (int i = star.firstFree(); i < star.ranks().size(); i++) {
      List<Integer> ranks = new ArrayList<>(star.ranks());
      ranks.set(i, ranks.get(i) + 1);
      enqueue(star.anchor(), star.rankings(), ranks, i);
    }
  }

  private void enqueue(
      RClique.Anchor anchor, List<Ranking> rankings, List<Integer> ranks, int firstFree) {
    long atLeast = weightOf(rankings, ranks);
    if (atLeast != Distances.UNREACHABLE) {
      stars.add(new Star(anchor, rankings, ranks, firstFree, atLeast));
    }
  }

  private long weightOf(List<Ranking> rankings, List<Integer> ranks) {
    long sum = 0;
    for (int i = 0; i < ranks.size(); i++) {
      long distance = rankings.get(i).atLeast(ranks.get(i));
      sum = Distances.add(sum, distance <= scope.bound() ? distance : Distances.UNREACHABLE);
    }
    return sum;
  }

  private void tryGroup(Star star) {
    List<Integer> others =
        IntStream.range(0, star.ranks().size())
            .mapToObj(i -> star.rankings().get(i).found.get(star.ranks().get(i)).node())
            .toList();
    List<Integer> nodes = new ArrayList<>(others);
    nodes.add(star.anchor().keyword(), star.anchor().node());
    boolean counts =
        !query.qualified()
            || KeywordSets.spansBoth(
                nodes.size(),
                i -> keywords.get(i).isPrivateAt(nodes.get(i)),
                j -> keywords.get(j).isPublicAt(nodes.get(j)));
    if (!counts || !tried.add(nodes)) {
      return;
    }
    long weight = star.atLeast();
    for (int i = 0; i < others.size(); i++) {
      for (int j = 0; j < i && weight != Distances.UNREACHABLE; j++) {
        weight = Distances.add(weight, distance(others.get(j), others.get(i)));
      }
    }
    if (weight != Distances.UNREACHABLE) {
      kept.add(new RClique.Group(nodes, weight));
    }
    if (kept.size() > scope.k()) {
      kept.remove();
    }
  }

  private long distance(int u, int v) {
    return distances.computeIfAbsent(
        List.of(u, v),
        pair -> {
          long distance =
              scope.approximate()
                  ? estimatesFrom(u).at(v).distance()
                  : new PairDistance(u, v, scope).run(overlay, cancellation);
          return distance <= scope.bound() ? distance : Distances.UNREACHABLE;
        });
  }

  private SketchReach estimatesFrom(int node) {
    return estimates.computeIfAbsent(
        node,
        unused -> {
          spend(overlay.nodes().count() + (long) WORK_PER_STAR * overlay.portalCount());
          return SketchReach.from(overlay, node, overlay.reachOf(node));
        });
  }

  /** Work stands for memory too, since every ranking stays until the end. */
  private void spend(long amount) {
    cancellation.check();
    work += amount;
    if (work > MAX_WORK) {
      throw new IllegalArgumentException(
          "The search has too many candidates. Pass a smaller maxDistance or k, or rarer keywords."
              + (scope.approximate()
                  ? ""
                  : " Without maxDistance, approximate: true needs fewer."));
    }
  }
}
