package org.blindhop.bridge.query;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blindhop.protocols.Sha256;

/** The arcs between our nodes and the peer's, in an order that both banks derive alone. */
public final class Cut {
  public static final int MAX_ARCS = 1 << 23;

  /** One bank's boundary nodes, by key, and the arcs that leave them. */
  public static final class Side {
    private final List<String> keys;
    private final List<Crossing> leaving;
    private final String digest;

    private Side(Collection<Crossing> leaving, Collection<Crossing> entering) {
      this.keys =
          Stream.concat(
                  leaving.stream().map(Crossing::source), entering.stream().map(Crossing::target))
              .distinct()
              .sorted()
              .toList();
      this.leaving =
          leaving.stream()
              .sorted(Comparator.comparing(Crossing::source).thenComparing(Crossing::target))
              .toList();
      this.digest = digestOf(this.leaving);
    }

    private static String digestOf(List<Crossing> arcs) {
      MessageDigest digest = Sha256.labelled("cut");
      ByteBuffer buffer =
          ByteBuffer.allocate(2 * Character.BYTES * Crossing.MAX_KEY_CHARS + 2 * Long.BYTES);
      for (Crossing arc : arcs) {
        buffer
            .clear()
            .putInt(arc.source().length())
            .putInt(arc.target().length())
            .putDouble(arc.weight());
        arc.source().chars().forEach(c -> buffer.putChar((char) c));
        arc.target().chars().forEach(c -> buffer.putChar((char) c));
        digest.update(buffer.flip());
      }
      return HexFormat.of().formatHex(digest.digest());
    }

    public List<String> keys() {
      return keys;
    }

    public List<Crossing> leaving() {
      return leaving;
    }

    public String digest() {
      return digest;
    }
  }

  private final Side ours;
  private final Side theirs;

  /** The lightest arcs of some links. */
  public static Cut of(Collection<CutLink> links) {
    List<CutLink> lightest =
        List.copyOf(
            links.stream()
                .collect(
                    Collectors.toMap(
                        CutLink::weightless,
                        link -> link,
                        BinaryOperator.minBy(Comparator.comparingDouble(CutLink::weight))))
                .values());
    return new Cut(
        lightest.stream()
            .filter(link -> link.way() != CutLink.Way.IN)
            .map(link -> new Crossing(link.ours(), link.theirs(), link.weight()))
            .toList(),
        lightest.stream()
            .filter(link -> link.way() != CutLink.Way.OUT)
            .map(link -> new Crossing(link.theirs(), link.ours(), link.weight()))
            .toList());
  }

  /** No two arcs may have the same ends. */
  public Cut(Collection<Crossing> outgoing, Collection<Crossing> incoming) {
    this(new Side(outgoing, incoming), new Side(incoming, outgoing));
  }

  private Cut(Side ours, Side theirs) {
    if (ours.leaving.size() + theirs.leaving.size() > MAX_ARCS) {
      throw new IllegalArgumentException(
          "The cut is past the limit of "
              + MAX_ARCS
              + " arcs. Project fewer labels or relationship types.");
    }
    this.ours = ours;
    this.theirs = theirs;
  }

  public Side ours() {
    return ours;
  }

  public Side theirs() {
    return theirs;
  }

  public int arcCount() {
    return ours.leaving.size() + theirs.leaving.size();
  }

  /** The same cut as the peer sees it. */
  public Cut flipped() {
    return new Cut(/* ours= */ theirs, /* theirs= */ ours);
  }
}
