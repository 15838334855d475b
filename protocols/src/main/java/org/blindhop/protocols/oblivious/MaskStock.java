package org.blindhop.protocols.oblivious;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Stock;
import org.blindhop.protocols.ot.SlicedTransfers;

/**
 * Masks with which each party applies its own secret linear map L to a shared plane.
 *
 * <p>The other party holds a random input mask a and an output share b; the owner holds {@code L(a)
 * XOR b}. To use them, the other party sends its share XOR a, and keeps b.
 */
final class MaskStock implements Stock {
  private static final long MAX_BITS_PER_PORTION = 1L << 30;

  /** Planes for the two maps: the correction for ours, and the mask and share for the peer's. */
  record Masks(Planes correction, Planes inputMask, Planes outputShare) {
    static Masks concat(List<Masks> parts) {
      return new Masks(
          Planes.concat(parts.stream().map(Masks::correction).toList()),
          Planes.concat(parts.stream().map(Masks::inputMask).toList()),
          Planes.concat(parts.stream().map(Masks::outputShare).toList()));
    }

    private Masks plane(int index) {
      return new Masks(
          correction.planes(index, index + 1),
          inputMask.planes(index, index + 1),
          outputShare.planes(index, index + 1));
    }
  }

  private final IntFunction<Masks> maker;
  private final long bitsPerPlane;
  private final Deque<Masks> planes = new ArrayDeque<>();
  private final int growth;
  private final Lifetime lifetime;
  private int expected;
  private long made;
  private long usedInRun;
  private long usedInLastRun;

  /**
   * @param bitsPerPlane what one plane of masks takes at the party that needs more
   * @param maker makes a number of planes with the peer: a multiple of 8, up to 128
   */
  MaskStock(long bitsPerPlane, WireVersion version, Lifetime lifetime, IntFunction<Masks> maker) {
    this.lifetime = lifetime;
    // Silent transfers cost few bytes, so there a wide portion saves less.
    this.growth = version == WireVersion.V2 ? 4 : 2;
    this.bitsPerPlane = Math.max(3L * Long.SIZE, bitsPerPlane);
    this.maker = maker;
  }

  /** Announces runs of about so many planes. */
  void expect(int count) {
    expected = count;
  }

  Masks take(int count) {
    while (planes.size() < count) {
      make(portion(count - planes.size()));
    }
    usedInRun += count;
    List<Masks> taken = Stream.generate(planes::removeFirst).limit(count).toList();
    return new Masks(
        Planes.build(count, p -> taken.get(p).correction().plane(0)),
        Planes.build(count, p -> taken.get(p).inputMask().plane(0)),
        Planes.build(count, p -> taken.get(p).outputShare().plane(0)));
  }

  /**
   * A transfer carries 128 planes as cheaply as one, but their corrections are not free. So
   * portions start narrow, in case the graph changes after one query, and widen while it stays in
   * use.
   */
  private int portion(long missing) {
    long widest =
        Math.min(SlicedTransfers.MAX_WIDTH, Math.max(1, MAX_BITS_PER_PORTION / bitsPerPlane));
    return (int)
            Words.ceilDiv(
                Math.min(
                    widest,
                    Math.max(
                        missing,
                        Math.max(
                            Math.max(lifetime.firstPortion, lifetime.runsAhead * expected),
                            growth * made))),
                Byte.SIZE)
        * Byte.SIZE;
  }

  private void make(int width) {
    Masks fresh = maker.apply(width);
    for (int p = 0; p < width; p++) {
      planes.add(fresh.plane(p));
    }
    made += width;
  }

  @Override
  public long heldBytes() {
    return bytes(planes.size());
  }

  @Override
  public long refillBytes() {
    return missing() > 0 ? bytes(portion(missing())) : 0;
  }

  @Override
  public void refill() {
    make(portion(missing()));
  }

  private long missing() {
    return Math.max(expected, usedInLastRun) - planes.size();
  }

  @Override
  public void endRun() {
    usedInLastRun = usedInRun;
    usedInRun = 0;
  }

  private long bytes(int planeCount) {
    return planeCount * bitsPerPlane / Byte.SIZE;
  }
}
