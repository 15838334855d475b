package org.blindhop.plugin.search;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.protocols.graph.Distances;

/** Keeps the k lightest trees offered, one for each root. */
final class LightestTrees {
  private final Scope scope;
  private final boolean qualified;
  private final Match[] inOverlay;
  private final Match[] inPublic;
  private final NavigableSet<Blinks.Tree> kept =
      new TreeSet<>(
          Comparator.comparingLong(Blinks.Tree::weight).thenComparingInt(Blinks.Tree::root));
  private final Map<Integer, Blinks.Tree> byRoot = new HashMap<>();

  LightestTrees(int keywords, Scope scope, boolean qualified) {
    this.scope = scope;
    this.qualified = qualified;
    this.inOverlay = new Match[keywords];
    this.inPublic = new Match[keywords];
  }

  /** Whether a tree with a match that far from its root could still be kept. */
  boolean hasRoomAt(long distance) {
    return distance <= scope.bound() && hasRoomFor(distance);
  }

  private boolean hasRoomFor(long weight) {
    return weight != Distances.UNREACHABLE
        && (kept.size() < scope.k() || weight < kept.last().weight());
  }

  /**
   * {@code sides} gives a node's nearest private match, then its nearest public one, for each
   * keyword in turn.
   */
  void offer(int root, List<IntFunction<Match>> sides) {
    long least = 0;
    for (int i = 0; i < inOverlay.length; i++) {
      inOverlay[i] = within(sides.get(2 * i).apply(root));
      inPublic[i] = within(sides.get(2 * i + 1).apply(root));
      least = Distances.add(least, Math.min(inOverlay[i].distance(), inPublic[i].distance()));
      if (!hasRoomFor(least)) {
        return;
      }
    }
    if (!qualified) {
      keep(root, -1, -1);
    }
    for (int i = 0; i < inOverlay.length && qualified; i++) {
      for (int j = 0; j < inPublic.length && inOverlay[i].exists(); j++) {
        if (i != j) {
          keep(root, i, j);
        }
      }
    }
  }

  /**
   * The tree that takes one keyword from the overlay, one from the public graph, and the others'
   * nearest.
   */
  private void keep(int root, int fromOverlay, int fromPublic) {
    Match[] matches = new Match[inOverlay.length];
    long weight = 0;
    for (int i = 0; i < matches.length; i++) {
      matches[i] =
          i == fromOverlay
              ? inOverlay[i]
              : i == fromPublic ? inPublic[i] : inOverlay[i].orNearer(inPublic[i]);
      weight = Distances.add(weight, matches[i].distance());
    }
    Blinks.Tree old = hasRoomFor(weight) ? byRoot.get(root) : null;
    if (!hasRoomFor(weight) || (old != null && old.weight() <= weight)) {
      return;
    }
    if (old != null) {
      kept.remove(old);
    } else if (kept.size() == scope.k()) {
      byRoot.remove(requireNonNull(kept.pollLast()).root());
    }
    Blinks.Tree tree = new Blinks.Tree(root, List.of(matches), weight);
    kept.add(tree);
    byRoot.put(root, tree);
  }

  private Match within(Match match) {
    return match.distance() <= scope.bound() ? match : Match.NONE;
  }

  List<Blinks.Tree> list() {
    return List.copyOf(kept);
  }
}
