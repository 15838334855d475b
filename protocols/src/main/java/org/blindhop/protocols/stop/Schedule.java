package org.blindhop.protocols.stop;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.blindhop.protocols.bits.Bits;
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
      case CONVERGED ->
          new Converging(() -> new Countdown(graph.session(), query.shape().privacy()), limit);
      case PRUNED -> new Pruning(graph, query, limit);
    };
  }

  /**
   * Goes on under a countdown that earlier iterations have started, so that one noise hides all.
   */
  public static Schedule continuing(Countdown countdown, int sufficient) {
    return new Converging(() -> countdown, sufficient);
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

  private static final class Converging extends Schedule {
    private final Supplier<Countdown> starter;
    private Optional<Countdown> countdown = Optional.empty();
    private Bits previous = Bits.EMPTY;

    Converging(Supplier<Countdown> starter, int limit) {
      super(limit);
      this.starter = starter;
    }

    @Override
    boolean wantsAnother(Planes distances) {
      Bits before = previous;
      previous = distances.flatten();
      if (countdown.isEmpty()) {
        countdown = Optional.of(starter.get());
        return true;
      }
      countdown.orElseThrow().note(before.xor(previous));
      return !countdown.orElseThrow().hasRunOut();
    }
  }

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
