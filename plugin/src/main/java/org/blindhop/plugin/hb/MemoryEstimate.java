package org.blindhop.plugin.hb;

import org.blindhop.protocols.bits.Words;

/**
 * The heap that an index needs, from the counts of its nodes and relationships. It assumes the
 * worst for what it cannot know: that labels use their whole budget, and that no inner node can be
 * removed.
 *
 * @param steadyBytes once it is built
 * @param peakBytes while it is built, rebuilt or queried
 */
public record MemoryEstimate(long steadyBytes, long peakBytes) {
  private static final int BYTES_PER_NODE = 380;
  private static final int BYTES_PER_RELATIONSHIP = 104;
  private static final int BYTES_PER_ARC = 60;
  private static final int WORKING_BYTES_PER_ARC = 70;
  private static final int BYTES_PER_LABEL_ENTRY = 2 * Long.BYTES;

  public long peakMegabytes() {
    return Words.ceilDiv(peakBytes, 1 << 20);
  }

  /** The projected graph alone, with no index. */
  public static MemoryEstimate ofProjection(long nodes, long relationships) {
    long bytes = nodes * BYTES_PER_NODE + relationships * (BYTES_PER_RELATIONSHIP + BYTES_PER_ARC);
    return new MemoryEstimate(bytes, bytes);
  }

  /** Every relationship is two arcs: both ways, or one way and once more in the reversed graph. */
  public static MemoryEstimate of(long nodes, long relationships) {
    long arcs = 2 * relationships;
    long labels =
        Math.min(nodes * nodes, LabelBudget.entriesFor(nodes + arcs)) * BYTES_PER_LABEL_ENTRY;
    long steady =
        nodes * BYTES_PER_NODE
            + relationships * BYTES_PER_RELATIONSHIP
            + arcs * BYTES_PER_ARC
            + labels;
    return new MemoryEstimate(
        steady, steady + labels / 2 + (arcs + 2 * nodes) * WORKING_BYTES_PER_ARC);
  }
}
