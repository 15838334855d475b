package org.blindhop.plugin.graph;

import java.util.Arrays;

/**
 * A binary min-heap of nodes by key and then by number, in two primitive arrays. A node may be in
 * it more than once.
 */
public final class NodeHeap {
  private long[] keys = new long[64];
  private int[] nodes = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  public long leastKey() {
    return keys[0];
  }

  public int leastNode() {
    return nodes[0];
  }

  public void push(int node, long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && comesAfter((hole - 1) / 2, key, node)) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  public int pop() {
    int least = nodes[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int smaller =
          child + 1 < size && comesAfter(child, keys[child + 1], nodes[child + 1])
              ? child + 1
              : child;
      if (!comesAfter(size, keys[smaller], nodes[smaller])) {
        break;
      }
      hole = fill(hole, smaller);
    }
    fill(hole, size);
    return least;
  }

  private boolean comesAfter(int slot, long key, int node) {
    return keys[slot] > key || (keys[slot] == key && nodes[slot] > node);
  }

  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    nodes[hole] = nodes[from];
    return from;
  }
}
