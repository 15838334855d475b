package org.blindhop.bridge.query;

/**
 * A node or set of our own index, by its distances within our bank. Both arrays follow the cut: our
 * boundary nodes in order, then the peer's. The nodes of a public graph come last.
 */
public interface LocalEnd {
  long[] distancesToCut();

  long[] distancesFromCut();
}
