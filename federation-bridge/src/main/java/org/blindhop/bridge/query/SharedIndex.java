package org.blindhop.bridge.query;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One immutable version of an index that is shared with a peer. */
public interface SharedIndex {
  /** Random, so that it tells the peer only whether this is the version that it saw last. */
  String version();

  /**
   * False once the index has changed or is gone, so that what depends on this version can be let
   * go.
   */
  boolean isCurrent();

  IndexWatch watch();

  String peer();

  IndexTraits traits();

  IndexFeatures features();

  /** The whole of our cut, as wire version 2 compares it. */
  Cut cut();

  LiveCut liveCut();

  /** {@link PublicPart#NONE} if it is joined to no public graph. */
  PublicPart publicPart();

  /** The keys of our shared nodes. It is the same list for as long as they stay the same. */
  List<String> sharedKeys();

  /**
   * The keys of our own nodes, each at a place that it keeps. Other places are {@link
   * BankView#VACANT}.
   */
  List<String> ownKeys();

  /**
   * @param barred keys of nodes that the peer excludes
   */
  BankView view(List<String> ourKeys, Set<String> barred);

  /**
   * A key that the index lacks gives an end that reaches nothing, but does the work of the node
   * that {@code decoy} picks.
   */
  LocalEnd node(String key, int decoy);

  Optional<LocalEnd> set(String name);
}
