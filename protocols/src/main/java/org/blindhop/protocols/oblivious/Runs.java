package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.bits.Bits;

/**
 * Copies each input to a run of neighbouring rows. The difference of each input from the one before
 * is spread to the start of its run, and a running XOR fills the runs.
 */
final class Runs {
  private final int inputs;
  private final int outputs;
  private final Compaction spread;

  Runs(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.spread = new Compaction(outputs, inputs);
  }

  /** The starts must ascend strictly, from zero. */
  Bits settings(int[] runStarts) {
    return spread.backwardSettings(runStarts);
  }

  int rows() {
    return spread.rows();
  }

  int switchCount() {
    return spread.switchCount();
  }

  void run(long[] rows, Switches switches) {
    for (int word = 2 * inputs - 1; word >= 2; word--) {
      rows[word] ^= rows[word - 2];
    }
    spread.runBackwards(rows, switches);
    for (int word = 2; word < 2 * outputs; word++) {
      rows[word] ^= rows[word - 2];
    }
  }
}
