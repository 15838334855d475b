package org.blindhop.plugin.search;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.overlay.PrivateReach;
import org.blindhop.plugin.overlay.Sweep;

/** A user's own algorithm, written against the public interface alone. */
class OwnAlgorithmTest {
  /** How many nodes with a keyword lie within a radius of one node. */
  record Exposure(int source, Keyword keyword, long radius)
      implements OverlayAlgorithm<PrivateReach, Integer> {
    @Override
    public PrivateReach partial(Overlay overlay) {
      return overlay.reachOf(source);
    }

    @Override
    public Integer complete(Overlay overlay, PrivateReach partial, Cancellation cancellation) {
      Sweep sweep = partial.continued();
      int count = 0;
      for (int node = sweep.next();
          node != Sweep.DONE && sweep.distance(node) <= radius;
          node = sweep.next()) {
        cancellation.check();
        count += keyword.isAt(node) ? 1 : 0;
      }
      return count;
    }
  }

  @Property(tries = 100, seed = "1")
  void runsOverBothGraphs(@ForAll long seed) {
    RandomCase c = new RandomCase(seed, 40);
    assertThat(
            c.run(
                new Exposure(
                    c.node("o0"),
                    c.overlay.keyword("y"),
                    FixedPoint.units(3, c.overlay.decimals()))))
        .isEqualTo(
            (int) c.nodesWith("y").stream().filter(key -> c.distance("o0", key) <= 3).count());
  }
}
