package org.blindhop.bridge.wire;

import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.protocols.graph.PartShape;

/**
 * What each bank tells the other of its index before a run. Only wire version 2 tells a shape and
 * the cut's size and digests here.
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
    PublicPart.Facts publicGraph,
    IndexFeatures features) {

  public IndexFacts {
    if (cutArcs < 0 || cutArcs > Cut.MAX_ARCS) {
      throw new IllegalArgumentException(
          "A cut of " + cutArcs + " arcs is past the limit of " + Cut.MAX_ARCS + ".");
    }
  }

  /** Nothing of its cut or its size. */
  public static IndexFacts of(SharedIndex index) {
    return new IndexFacts(
        index.version(),
        index.traits(),
        new PartShape(0, 0, 0),
        0,
        "",
        "",
        index.publicGraph(),
        index.features());
  }

  /** With a cut that is announced whole, and a private graph's shape. */
  public IndexFacts with(Cut cut, PartShape part) {
    return new IndexFacts(
        version,
        traits,
        part,
        cut.arcCount(),
        cut.ours().digest(),
        cut.theirs().digest(),
        publicGraph,
        features);
  }

  /** As they are once both banks have joined their public graph by its hubs. */
  public IndexFacts joinedByHubs() {
    return new IndexFacts(
        version,
        traits,
        shape,
        cutArcs,
        leavingDigest,
        enteringDigest,
        publicGraph.withoutVertices(),
        features.joinedByHubs());
  }

  /** The unit of the joint graph's weights. */
  public int decimalsWith(IndexFacts peer) {
    return Math.max(publicGraph.decimals(), Math.max(traits.decimals(), peer.traits.decimals()));
  }

  public boolean hasSameCutAs(IndexFacts peer) {
    return leavingDigest.equals(peer.enteringDigest) && enteringDigest.equals(peer.leavingDigest);
  }
}
