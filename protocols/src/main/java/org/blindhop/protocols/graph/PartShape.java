package org.blindhop.protocols.graph;

import org.blindhop.protocols.bits.Words;

/**
 * All that the peer learns of a party's private graph. The last two numbers are padded.
 *
 * @param boundary vertices on the cut, which both parties can name
 * @param hidden nameless vertices, numbered after those
 */
public record PartShape(int boundary, int hidden, int arcs) {
  /** The most that {@code arcs + 2 * vertices} may come to. */
  public static final int MAX_ENTRIES = 1 << 25;

  private static final int SMALLEST_BUCKET = 16;
  private static final int BUCKETS_PER_DOUBLING = 4;

  public PartShape {
    boolean negative = boundary < 0 || hidden < 0 || arcs < 0;
    long vertices = (long) boundary + hidden;
    if (negative || (vertices == 0 && arcs > 0)) {
      throw new IllegalArgumentException("The sizes of a boundary graph make no sense.");
    }
    if (arcs + 2 * vertices > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          ("A boundary graph of %d vertices and %d arcs is past the limit of %d for arcs plus twice"
                  + " the vertices. Project fewer labels or relationship types.")
              .formatted(vertices, arcs, MAX_ENTRIES));
    }
  }

  public static PartShape padded(int boundary, int hidden, int arcs) {
    return new PartShape(
        boundary, hidden == 0 ? 0 : bucket(hidden), boundary + hidden == 0 ? 0 : bucket(arcs));
  }

  /**
   * The public size for a secret count: a multiple of 16, and beyond 64 less than a quarter more.
   */
  public static int bucket(int count) {
    int step = Math.max(SMALLEST_BUCKET, Integer.highestOneBit(count) / BUCKETS_PER_DOUBLING);
    return (int) Math.max(SMALLEST_BUCKET, Words.ceilDiv(count, step) * step);
  }

  /**
   * A coarser public size: the next power of two, and no less than {@code least}, which is one too.
   */
  public static int powerOfTwo(int count, int least) {
    return Math.max(least, 1 << Words.bitLength(Math.max(1, count) - 1L));
  }

  public int vertices() {
    return boundary + hidden;
  }

  /** The length of a sweep: every arc, and every vertex twice. */
  public int entries() {
    return arcs + 2 * vertices();
  }
}
