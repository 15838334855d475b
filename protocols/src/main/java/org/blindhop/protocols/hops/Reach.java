package org.blindhop.protocols.hops;

import java.util.Arrays;

/**
 * How many hops in a row a sweep's arcs can take a path, from boundary to boundary. There are few,
 * so that queries share their masks.
 */
public enum Reach {
  TWO(2),
  FOUR(4),
  ANY(Integer.MAX_VALUE);

  final int hops;

  Reach(int hops) {
    this.hops = hops;
  }

  public int hops() {
    return hops;
  }

  /** The shortest run that needs this reach. */
  public int leastRun() {
    return Arrays.stream(values())
            .mapToInt(Reach::hops)
            .filter(other -> other < hops)
            .max()
            .orElse(0)
        + 1;
  }

  public static Reach covering(int hops) {
    return Arrays.stream(values()).filter(reach -> reach.hops >= hops).findFirst().orElseThrow();
  }
}
