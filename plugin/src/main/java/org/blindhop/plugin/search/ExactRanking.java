package org.blindhop.plugin.search;

import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.Sweep;

/** A ranking by a search of both graphs. */
final class ExactRanking extends Ranking {
  private static final int NODES_AT_ONCE = 64;

  final Sweep sweep;
  private final Keyword keyword;

  ExactRanking(int source, PrivateReach partial, Keyword keyword) {
    this.sweep = partial.continued();
    this.keyword = keyword;
    sweep.offer(source, new Match(source, 0));
  }

  @Override
  long radius() {
    return sweep.radius();
  }

  @Override
  int advance() {
    int before = sweep.touched();
    int matches = found.size();
    for (int i = 0; i < NODES_AT_ONCE && found.size() == matches; i++) {
      int node = sweep.next();
      if (node != Sweep.DONE && keyword.isAt(node)) {
        found.add(new Match(node, sweep.distance(node)));
      }
    }
    return sweep.touched() - before;
  }
}
