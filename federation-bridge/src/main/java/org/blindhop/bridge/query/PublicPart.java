package org.blindhop.bridge.query;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Arcs;

/**
 * A public graph that both banks hold and join to their own, in an order that both derive alone.
 */
public final class PublicPart {
  public static final int MAX_NODES = 1 << 17;
  public static final int MAX_ARCS = 1 << 20;
  public static final PublicPart NONE = new PublicPart(List.of(), new Arcs.Builder().build(), 0);

  /** What the handshake says of it. */
  public record Facts(int nodes, int arcs, int decimals, String digest) {
    public Facts {
      if (nodes < 0 || arcs < 0) {
        throw new IllegalArgumentException("The sizes of a public graph make no sense.");
      }
      if (decimals < 0 || decimals > FixedPoint.MAX_DECIMALS) {
        throw new IllegalArgumentException("A public graph cannot have " + decimals + " decimals.");
      }
    }

    /** Whether each of its nodes can be a vertex of both banks' parts. */
    public boolean fitsWhole() {
      return nodes <= MAX_NODES && arcs <= MAX_ARCS;
    }

    /**
     * What is left of it in a join by hubs, where it has no vertices of its own: the unit of its
     * weights.
     */
    public Facts withoutVertices() {
      return new Facts(0, 0, decimals, digest);
    }
  }

  private final List<String> keys;
  private final Arcs arcs;
  private final Facts facts;

  /**
   * The keys are sorted. The arcs join their places, in order of source and target, and weigh units
   * of {@code decimals}.
   */
  public PublicPart(List<String> keys, Arcs arcs, int decimals) {
    MessageDigest digest = Sha256.labelled("public graph");
    for (String key : keys) {
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(key.length()).array());
      digest.update(Words.codeUnits(key));
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      digest.update(
          ByteBuffer.allocate(2 * Long.BYTES)
              .putInt(arcs.source(arc))
              .putInt(arcs.target(arc))
              .putLong(arcs.weight(arc))
              .array());
    }
    this.keys = keys;
    this.arcs = arcs;
    this.facts =
        new Facts(keys.size(), arcs.count(), decimals, HexFormat.of().formatHex(digest.digest()));
  }

  /** A bank's vertices that both can name: its side of the cut, then the other public nodes. */
  public List<String> namedVertices(List<String> side) {
    if (keys.isEmpty()) {
      return side;
    }
    Set<String> onCut = new HashSet<>(side);
    return Stream.concat(side.stream(), keys.stream().filter(key -> !onCut.contains(key))).toList();
  }

  public List<String> keys() {
    return keys;
  }

  public Arcs arcs() {
    return arcs;
  }

  public Facts facts() {
    return facts;
  }
}
