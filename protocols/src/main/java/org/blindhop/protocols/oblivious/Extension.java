package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;

/**
 * An extended permutation: each output copies any input, and every input is copied at least once.
 *
 * <p>The difference of each input from the one before is spread to the start of a run as long as
 * its number of copies. A running XOR fills the runs, and a permutation puts the copies in place.
 */
public final class Extension extends Network {
  private final int inputs;
  private final Compaction spread;
  private final Permutation shuffle;

  public Extension(int inputs, int outputs) {
    this.inputs = inputs;
    this.spread = new Compaction(outputs, inputs);
    this.shuffle = new Permutation(outputs);
  }

  /** Routes input {@code sources[i]} to output i. */
  public Route route(int[] sources) {
    int[] runStarts = new int[inputs];
    for (int source : sources) {
      if (source + 1 < inputs) {
        runStarts[source + 1]++;
      }
    }
    Arrays.parallelPrefix(runStarts, Integer::sum);
    int[] nextCopy = runStarts.clone();
    int[] copies = new int[sources.length];
    Arrays.setAll(copies, i -> nextCopy[sources[i]]++);
    return new Route(
        sources, Bits.concat(spread.backwardSettings(runStarts), shuffle.route(copies).settings()));
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int outputs() {
    return shuffle.outputs();
  }

  @Override
  int rows() {
    return spread.rows();
  }

  @Override
  int switchCount() {
    return Math.addExact(spread.switchCount(), shuffle.switchCount());
  }

  @Override
  void run(long[] rows, Switches switches) {
    for (int word = 2 * inputs - 1; word >= 2; word--) {
      rows[word] ^= rows[word - 2];
    }
    spread.runBackwards(rows, switches);
    for (int word = 2; word < 2 * outputs(); word++) {
      rows[word] ^= rows[word - 2];
    }
    shuffle.run(rows, switches);
  }
}
