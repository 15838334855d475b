package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * A Beneš network of any size, which can put its inputs in any order.
 *
 * <p>A layer of switches pairs each row of the first half with one of the second, each half is a
 * smaller network, and the same layer follows again. An odd row out belongs to the first half.
 */
public final class Permutation extends Network {
  private final int size;

  public Permutation(int size) {
    this.size = size;
  }

  /** Routes input {@code sources[i]} to output i. */
  public Route route(int[] sources) {
    return new Route(sources, new Router(size).settings(sources));
  }

  @Override
  public int inputs() {
    return size;
  }

  @Override
  public int outputs() {
    return size;
  }

  @Override
  int rows() {
    return size;
  }

  @Override
  int switchCount() {
    return switchCount(size);
  }

  private static int switchCount(int size) {
    // At any depth the networks have one of two neighbouring sizes, so each depth is one sum.
    long total = 0;
    for (long networks = 1; networks < size; networks *= 2) {
      long small = size / networks;
      long large = size % networks;
      total += (networks - large) * outerSwitches(small) + large * outerSwitches(small + 1);
    }
    return Math.toIntExact(total);
  }

  private static long outerSwitches(long size) {
    return size == 2 ? 1 : size / 2 * 2;
  }

  @Override
  void run(long[] rows, Switches switches) {
    run(rows, 0, size, switches);
  }

  /** On the rows from {@code from} on. */
  static void run(long[] rows, int from, int size, Switches switches) {
    if (size < 2) {
      return;
    }
    int pairs = size / 2;
    int middle = from + size - pairs;
    switches.swap(rows, from, middle, pairs);
    if (size > 2) {
      run(rows, from, size - pairs, switches);
      run(rows, middle, pairs, switches);
      switches.swap(rows, from, middle, pairs);
    }
  }

  /** The looping algorithm: the two rows of every switch must go through different halves. */
  private static final class Router {
    private final long[] settings;
    private final int switchCount;
    private final int[] targets;
    private int nextSwitch;

    Router(int size) {
      switchCount = switchCount(size);
      settings = new long[Words.forBits(switchCount)];
      targets = new int[size];
    }

    Bits settings(int[] sources) {
      route(sources.clone(), new int[sources.length], 0, sources.length);
      return Bits.wrap(settings, switchCount);
    }

    /**
     * Reads a permutation from {@code sources}, and leaves those of its halves in {@code spare}.
     */
    private void route(int[] sources, int[] spare, int from, int size) {
      if (size <= 2) {
        if (size == 2) {
          set(nextSwitch++, sources[from]);
        }
        return;
      }
      int pairs = size / 2;
      int upper = size - pairs;
      int inputLayer = nextSwitch;
      nextSwitch += pairs;
      long[] crossedOutputs = new long[Words.forBits(pairs)];
      for (int i = 0; i < size; i++) {
        targets[sources[from + i]] = i;
      }
      Arrays.fill(spare, from, from + upper, -1);
      // The unpaired output has no choice of half, so its chain goes first.
      for (int start = upper - 1; start >= 0; start--) {
        int output = start;
        for (int slot = start; spare[from + slot] < 0; ) {
          int input = sources[from + output];
          int inputSlot = input < upper ? input : input - upper;
          spare[from + slot] = inputSlot;
          if (output >= upper) {
            Words.setBit(crossedOutputs, slot);
          }
          if (inputSlot == pairs) {
            break;
          }
          set(inputLayer + inputSlot, input < upper ? 0 : 1);
          int other = targets[input < upper ? input + upper : inputSlot];
          slot = other < upper ? other : other - upper;
          spare[from + upper + slot] = inputSlot;
          output = other < upper ? other + upper : slot;
        }
      }
      route(spare, sources, from, upper);
      route(spare, sources, from + upper, pairs);
      for (int slot = 0; slot < pairs; slot++) {
        set(nextSwitch++, crossedOutputs[slot >>> 6] >>> slot & 1);
      }
    }

    private void set(int index, long crossed) {
      settings[index >>> 6] |= crossed << index;
    }
  }
}
