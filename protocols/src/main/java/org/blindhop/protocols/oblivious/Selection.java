package org.blindhop.protocols.oblivious;

import java.util.Arrays;
import org.blindhop.protocols.bits.Bits;

/** Picks some of its inputs, each at most once, in any order. */
public final class Selection extends Network {
  private final Compaction front;
  private final Permutation order;

  public Selection(int inputs, int outputs) {
    this.front = new Compaction(inputs, outputs);
    this.order = new Permutation(outputs);
  }

  /** Routes input {@code sources[i]} to output i. */
  public Route route(int[] sources) {
    int[] ascending = Arrays.stream(sources).sorted().toArray();
    int[] ranks =
        Arrays.stream(sources).map(source -> Arrays.binarySearch(ascending, source)).toArray();
    return new Route(
        sources, Bits.concat(front.route(ascending).settings(), order.route(ranks).settings()));
  }

  @Override
  public int inputs() {
    return front.inputs();
  }

  @Override
  public int outputs() {
    return front.outputs();
  }

  @Override
  int rows() {
    return front.rows();
  }

  @Override
  int switchCount() {
    return Math.addExact(front.switchCount(), order.switchCount());
  }

  @Override
  void run(long[] rows, Switches switches) {
    front.run(rows, switches);
    order.run(rows, switches);
  }
}
