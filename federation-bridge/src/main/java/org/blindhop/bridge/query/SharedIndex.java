package org.blindhop.bridge.query;

import java.util.Optional;
import org.blindhop.protocols.graph.PrivateGraph;

/** One immutable version of an index that is shared with a peer. */
public interface SharedIndex {
  /** Random, so that it tells the peer only whether this is the version that it saw last. */
  String version();

  /** False once the index has changed or is gone, so that what depends on it can be let go. */
  boolean isCurrent();

  String peer();

  IndexTraits traits();

  Cut cut();

  /** {@link PublicPart#NONE} if it is joined to no public graph. */
  PublicPart publicPart();

  /** Its boundary vertices are in the order of {@link PublicPart#namedVertices}. */
  PrivateGraph boundaryGraph();

  /**
   * A key that the index lacks gives an end that reaches nothing, but does the work of the node
   * that {@code decoy} picks.
   */
  LocalEnd node(String key, int decoy);

  Optional<LocalEnd> set(String name);
}
