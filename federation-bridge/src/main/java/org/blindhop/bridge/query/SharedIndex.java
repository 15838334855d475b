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

  /** Those of {@link PublicPart#NONE} if it has no public graph. */
  PublicPart.Facts publicGraph();

  /**
   * This version as it runs with its public graph, if it has one: by the hubs of the public nodes
   * that it has, or with every public node on its boundary. Our ends stay valid in it.
   */
  SharedIndex joined(boolean byHubs);

  /** {@link PublicPart#NONE} unless it is {@link #joined} to a whole public graph. */
  PublicPart publicPart();

  /**
   * The key that the peer has for one of our nodes, if both may have it. That is our own, but for a
   * hub.
   */
  String commonKey(String key);

  /**
   * The keys of our shared nodes and hubs. It is the same list for as long as they stay the same.
   */
  List<String> sharedKeys();

  /**
   * The keys of our own nodes, each at a place that it keeps. Other places are {@link
   * BankView#VACANT}.
   */
  List<String> ownKeys();

  /** No path in the view passes a {@code barred} node. */
  BankView view(List<String> ourKeys, Set<String> barred);

  /**
   * A key that the index lacks gives an end that reaches nothing, but does the work of the node
   * that {@code decoy} picks.
   */
  LocalEnd node(String key, int decoy);

  Optional<LocalEnd> set(String name);
}
