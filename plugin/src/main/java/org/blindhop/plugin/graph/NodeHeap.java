package org.blindhop.plugin.graph;

import java.util.Arrays;

/**
 * A binary min-heap of nodes by key, in two primitive arrays. A node may be in it more than once.
 */
final class NodeHeap {
  private long[] keys = new long[64];
  private int[] nodes = new int[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  long leastKey() {
    return keys[0];
  }

  void push(int node, long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  int pop() {
    int least = nodes[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int smaller = child + 1 < size && keys[child + 1] < keys[child] ? child + 1 : child;
      if (keys[smaller] >= keys[size]) {
        break;
      }
      hole = fill(hole, smaller);
    }
    fill(hole, size);
    return least;
  }

  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    nodes[hole] = nodes[from];
    return from;
  }
}
