package org.blindhop.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.sketch.PublicIndex;

/** Times how a public graph takes in commits of one relationship between two random nodes. */
final class PublicGrowth {
  private static final int COMMITS = 20;

  private PublicGrowth() {}

  static void report(PublicIndex built, Mirror mirror, int heaviest, Random random) {
    int nodes = built.graph().nodes().size();
    List<Double> millis = new ArrayList<>();
    Optional<PublicIndex> index = Optional.of(built);
    while (index.isPresent() && millis.size() < COMMITS) {
      RelationshipRecord relationship =
          new RelationshipRecord(
              random.nextInt(nodes), random.nextInt(nodes), 1 + random.nextInt(heaviest), null);
      Mirror.Effect effect =
          mirror.apply(
              List.of(new Change.OfRelationship(mirror.relationshipCount(), relationship)));
      long start = System.nanoTime();
      index = index.get().grow(effect);
      millis.add(1000 * Report.secondsSince(start));
    }
    Report.report(
        "A new public relationship: median %.1f ms, slowest %.1f ms of %d%s",
        Report.median(millis),
        Collections.max(millis),
        millis.size(),
        index.isPresent() ? "" : "; the last needs a rebuild");
  }
}
