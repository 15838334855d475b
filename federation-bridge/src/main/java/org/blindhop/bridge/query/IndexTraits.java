package org.blindhop.bridge.query;

import java.util.Optional;
import org.blindhop.bridge.support.Text;

/** How an index reads its data. Both banks must agree on all but the decimals. */
public record IndexTraits(
    String orientation, boolean weighted, boolean normalizeKeys, int decimals) {
  public IndexTraits {
    if (decimals < 0 || decimals > (weighted ? FixedPoint.MAX_DECIMALS : 0)) {
      throw new IllegalArgumentException("An index cannot have " + decimals + " decimals.");
    }
  }

  public boolean directed() {
    return !orientation.equals("UNDIRECTED");
  }

  /** The first setting in which the answerer's index differs from this one, the asker's. */
  public Optional<String> conflictWith(IndexTraits answerer) {
    return conflict("orientation", orientation, answerer.orientation)
        .or(
            () ->
                conflict(
                    "relationshipWeightProperty",
                    weighted ? "set" : "not set",
                    answerer.weighted ? "set" : "not set"))
        .or(() -> conflict("normalizeKeys", normalizeKeys, answerer.normalizeKeys));
  }

  private static Optional<String> conflict(String setting, Object asker, Object answerer) {
    return asker.equals(answerer)
        ? Optional.empty()
        : Optional.of(
            "%s is %s in the asking bank's index and %s in the answering bank's. Build both with the same setting."
                .formatted(
                    setting, Text.sentence(asker.toString()), Text.sentence(answerer.toString())));
  }
}
