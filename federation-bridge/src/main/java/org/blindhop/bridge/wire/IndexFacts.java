package org.blindhop.bridge.wire;

import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * What each bank tells the other of its index before a run.
 *
 * @param leavingDigest of the cut's arcs that leave this bank; {@code enteringDigest} of the others
 */
public record IndexFacts(
    String version,
    IndexTraits traits,
    PartShape shape,
    int cutArcs,
    String leavingDigest,
    String enteringDigest,
    PublicPart.Facts publicGraph) {

  public IndexFacts {
    if (cutArcs < 0 || cutArcs > Cut.MAX_ARCS) {
      throw new IllegalArgumentException(
          "A cut of " + cutArcs + " arcs is past the limit of " + Cut.MAX_ARCS + ".");
    }
  }

  /** The facts that a protocol needs. */
  public static IndexFacts of(SharedIndex index, DistanceProtocol protocol) {
    return of(index, protocol.partOf(index.boundaryGraph()));
  }

  /** For comparing cuts, which needs no size of the private graph. */
  public static IndexFacts ofCut(SharedIndex index) {
    return of(index, index.boundaryGraph().concealed());
  }

  private static IndexFacts of(SharedIndex index, PrivateGraph part) {
    Cut cut = index.cut();
    return new IndexFacts(
        index.version(),
        index.traits(),
        part.shape(),
        cut.arcCount(),
        cut.ours().digest(),
        cut.theirs().digest(),
        index.publicPart().facts());
  }

  public boolean hasSameCutAs(IndexFacts peer) {
    return leavingDigest.equals(peer.enteringDigest) && enteringDigest.equals(peer.leavingDigest);
  }
}
