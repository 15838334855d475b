package org.blindhop.bridge.query;

import java.util.function.UnaryOperator;

/**
 * A node or set of our own index, by its distances within our bank. Both arrays follow the cut: our
 * boundary nodes in order, then the peer's. The nodes of a public graph come last.
 */
public interface LocalEnd {
  /**
   * Returns what {@code onward} makes of the distances, of which those past the bound may be too
   * high. For an absent key that work is done for a decoy, and then replaced by "no path".
   */
  long[] distancesToCut(long bound, UnaryOperator<long[]> onward);

  long[] distancesFromCut(long bound, UnaryOperator<long[]> onward);

  /** Whether it is, or includes, one of the peer's boundary nodes. */
  boolean hasStubOnCut();
}
