package org.blindhop.bridge.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.support.Text;

/** A cut relationship on which the banks disagree. */
public record CutDifference(String source, String target, String problem) {
  /** Compares our cut with the peer's, both as we see them. */
  public static List<CutDifference> between(Cut ours, Cut theirs, boolean directed, String peer) {
    List<CutDifference> found = new ArrayList<>();
    compare(ours.ours().leaving(), theirs.ours().leaving(), peer, found);
    if (directed) {
      compare(ours.theirs().leaving(), theirs.theirs().leaving(), peer, found);
    }
    found.sort(Comparator.comparing(CutDifference::source).thenComparing(CutDifference::target));
    return found;
  }

  private static void compare(
      List<Crossing> ours, List<Crossing> theirs, String peer, List<CutDifference> found) {
    Map<List<String>, Crossing> unmatched = new HashMap<>();
    theirs.forEach(arc -> unmatched.put(List.of(arc.source(), arc.target()), arc));
    for (Crossing arc : ours) {
      Crossing twin = unmatched.remove(List.of(arc.source(), arc.target()));
      if (twin == null) {
        found.add(new CutDifference(arc.source(), arc.target(), "missing at " + peer));
      } else if (!twin.equals(arc)) {
        String problem =
            "weight %s here, %s at %s"
                .formatted(Text.number(arc.weight()), Text.number(twin.weight()), peer);
        found.add(new CutDifference(arc.source(), arc.target(), problem));
      }
    }
    unmatched
        .values()
        .forEach(arc -> found.add(new CutDifference(arc.source(), arc.target(), "missing here")));
  }
}
