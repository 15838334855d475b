package org.blindhop.protocols.hops;

import java.util.List;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.Terminal;

/**
 * The places in a path, counted from 1, at which some arcs need a sweep.
 *
 * <p>An end's owner has searched its own arcs and the cut. So seen from that end, the other bank's
 * arcs come at place 2 at the earliest, after the cut, and the owner's are new only from place 4,
 * after the cut, the other bank and the cut again.
 */
record Window(int first, int last) {
  static Window ofArcsOf(Party party, Party self, Query query, int bound) {
    return new Window(
        1 + margin(party, self, query.sources()), bound - margin(party, self, query.targets()));
  }

  private static int margin(Party party, Party self, List<Terminal> ends) {
    if (!ends.stream().allMatch(Terminal::coversCut)) {
      return 0;
    }
    return ends.stream().allMatch(end -> end.isOurs() == (party == self)) ? 3 : 1;
  }

  int length() {
    return Math.max(0, last - first + 1);
  }

  boolean has(int place) {
    return first <= place && place <= last;
  }
}
