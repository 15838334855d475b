package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;

/**
 * Puts each input at a place of its own, and zeros at all others: a {@link Selection} backwards.
 */
public final class Placement extends Network {
  private final Permutation order;
  private final Compaction spread;

  public Placement(int inputs, int outputs) {
    this.order = new Permutation(inputs);
    this.spread = new Compaction(outputs, inputs);
  }

  /** Routes input i to output {@code places[i]}. */
  public Route route(int[] places) {
    int[] sources = new int[outputs()];
    Arrays.fill(sources, inputs());
    IntStream.range(0, places.length).forEach(input -> sources[places[input]] = input);
    int[] taken =
        IntStream.range(0, sources.length).filter(place -> sources[place] < inputs()).toArray();
    Route sorting = order.route(Arrays.stream(taken).map(place -> sources[place]).toArray());
    return new Route(sources, Bits.concat(sorting.settings(), spread.backwardSettings(taken)));
  }

  @Override
  public int inputs() {
    return order.inputs();
  }

  @Override
  public int outputs() {
    return spread.inputs();
  }

  @Override
  int rows() {
    return spread.rows();
  }

  @Override
  int switchCount() {
    return Math.addExact(order.switchCount(), spread.switchCount());
  }

  @Override
  void run(long[] rows, Switches switches) {
    order.run(rows, switches);
    spread.runBackwards(rows, switches);
  }
}
