package org.blindhop.protocols.stop;

import java.util.OptionalLong;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Query;

/** Decides before each iteration whether to run it. Both parties get the same answers. */
public abstract class Schedule {
  private final int limit;
  private int iterations;

  Schedule(int limit) {
    this.limit = limit;
  }

  /**
   * The schedule for a query's stop rule.
   *
   * @param sufficient a number of iterations that is enough for any graph of this shape
   */
  public static Schedule of(JointGraph graph, Query query, int sufficient) {
    OptionalLong bound = query.shape().width().bound();
    // Where every arc counts at least 1, a path within the bound has no more arcs than that.
    int limit =
        graph.units().countsHops()
            ? (int) Math.min(sufficient, bound.orElse(sufficient))
            : sufficient;
    return switch (query.shape().stop()) {
      case FULL -> new Fixed(sufficient);
      case BOUNDED -> new Fixed(limit);
      case CONVERGED -> new Countdown(graph.session(), query.shape().privacy(), limit);
      case PRUNED -> new Pruning(graph, query, limit);
    };
  }

  /** {@code distances} has a lane for each source, as it stands after the iterations so far. */
  public final boolean another(Planes distances) {
    if (iterations == limit || !wantsAnother(distances)) {
      return false;
    }
    iterations++;
    return true;
  }

  public final int iterations() {
    return iterations;
  }

  final int limit() {
    return limit;
  }

  abstract boolean wantsAnother(Planes distances);

  private static final class Fixed extends Schedule {
    Fixed(int limit) {
      super(limit);
    }

    @Override
    boolean wantsAnother(Planes distances) {
      return true;
    }
  }
}
