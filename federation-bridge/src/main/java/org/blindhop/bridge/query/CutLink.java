package org.blindhop.bridge.query;

import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.matching.Item;

/**
 * What the banks match of the cut: a pair of keys, a way and a weight, as we see them. Parallel
 * relationships that agree in those are one link.
 */
public record CutLink(String ours, String theirs, Way way, double weight) {
  /** How it can be followed. */
  public enum Way {
    OUT,
    IN,
    BOTH;

    public Way flipped() {
      return this == BOTH ? BOTH : this == OUT ? IN : OUT;
    }
  }

  /** The same for both banks, given which party we are. */
  public Item itemAt(Party self) {
    Both<String> keys = Both.seenBy(self, ours, theirs);
    Way fromAsker = self == Party.ASKER ? way : way.flipped();
    return Item.of(keys.asker(), keys.answerer(), fromAsker.name(), Double.toHexString(weight));
  }

  /** It stands for all links between the same nodes that go the same way. */
  public CutLink weightless() {
    return new CutLink(ours, theirs, way, 0);
  }
}
