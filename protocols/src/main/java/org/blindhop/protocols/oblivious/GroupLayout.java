package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Words;

/**
 * Lays groups of entries out so that each is one node of an {@link OrTree}: padded to a power of
 * two of chunks, the largest first.
 */
public final class GroupLayout {
  private final int[] heights;
  private final int[] firstChunks;
  private final long chunks;

  /** Entry e belongs to group {@code groupOfEntry[e]}. A group may be empty. */
  public GroupLayout(int groups, int[] groupOfEntry) {
    int[] sizes = new int[groups];
    Arrays.stream(groupOfEntry).forEach(group -> sizes[group]++);
    heights = Arrays.stream(sizes).map(GroupLayout::heightFor).toArray();
    long[] next = new long[Integer.SIZE + 1];
    Arrays.stream(heights).forEach(height -> next[height] += 1L << height);
    long total = 0;
    for (int height = Integer.SIZE; height >= 0; height--) {
      total += next[height];
      next[height] = total - next[height];
    }
    chunks = total;
    firstChunks = new int[groups];
    for (int group = 0; group < groups; group++) {
      firstChunks[group] = (int) next[heights[group]];
      next[heights[group]] += 1L << heights[group];
    }
  }

  /** How far above the chunks the node of a group of that size is. */
  public static int heightFor(int entries) {
    return Words.bitLength(Fan.chunksFor(entries) - 1);
  }

  public long chunks() {
    return chunks;
  }

  /** The least tree that holds the groups. */
  public OrTree tree() {
    return new OrTree(Math.toIntExact(chunks), Arrays.stream(heights).max().orElse(0));
  }

  /** For each slot of a tree, chunk by chunk, the value of its entry; or -1. */
  public int[] slots(OrTree tree, int[] groupOfEntry, int[] valueOfEntry) {
    int[] slots = new int[Fan.SLOTS * tree.chunks()];
    Arrays.fill(slots, -1);
    int[] next = Arrays.stream(firstChunks).map(chunk -> Fan.SLOTS * chunk).toArray();
    for (int entry = 0; entry < groupOfEntry.length; entry++) {
      slots[next[groupOfEntry[entry]]++] = valueOfEntry[entry];
    }
    return slots;
  }

  /** For each group, its node in a tree. */
  public int[] nodes(OrTree tree) {
    int[] firstNodes = IntStream.rangeClosed(0, tree.height()).map(tree::firstNodeAt).toArray();
    return IntStream.range(0, heights.length)
        .map(group -> firstNodes[heights[group]] + (firstChunks[group] >>> heights[group]))
        .toArray();
  }
}
