package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;

/**
 * An extended permutation: each output copies any input, and every input is copied at least once.
 *
 * <p>Each input fills a run as long as its number of copies, and a permutation puts those in place.
 */
public final class Extension extends Network {
  private final int inputs;
  private final Runs spread;
  private final Permutation shuffle;

  public Extension(int inputs, int outputs) {
    this.inputs = inputs;
    this.spread = new Runs(inputs, outputs);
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
        sources, Bits.concat(spread.settings(runStarts), shuffle.route(copies).settings()));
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
    spread.run(rows, switches);
    shuffle.run(rows, switches);
  }
}
