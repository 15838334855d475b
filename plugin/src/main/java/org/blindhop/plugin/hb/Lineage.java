package org.blindhop.plugin.hb;

import org.blindhop.bridge.query.IndexWatch;

/** What the versions of an index share for as long as their nodes keep their numbers. */
final class Lineage {
  final IndexWatch watch;

  /** How many weights its build rounded. */
  final long roundedWeights;

  private Fold fold;

  Lineage(IndexWatch watch, long roundedWeights, Fold fold) {
    this.watch = watch;
    this.roundedWeights = roundedWeights;
    this.fold = fold;
  }

  synchronized Fold fold() {
    return fold;
  }

  /** Keeps the later of the two, and of two that are as late, a whole one. */
  synchronized void offer(Fold fresh) {
    long lead = fresh.graph().steps() - fold.graph().steps();
    if (lead > 0 || (lead == 0 && !fold.whole())) {
      fold = fresh;
    }
  }

  /** For a graph with nodes that later versions will not have, whose folds must stay its own. */
  Lineage branch() {
    return new Lineage(watch, roundedWeights, fold());
  }
}
