package org.blindhop.bridge.query;

import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Asks for the distance from every source to every target.
 *
 * @param direct the distance of a pair within our bank, by {@code source * targets + target}
 */
public record Question(
    SharedIndex index,
    List<End> sources,
    List<End> targets,
    IntToLongFunction direct,
    QueryOptions options) {
  public static final int MAX_PAIRS = 10_000;

  public static void checkPairs(int sources, int targets) {
    if ((long) sources * targets > MAX_PAIRS) {
      throw new IllegalArgumentException(
          "%d sources and %d targets make more than the limit of %d pairs. Split them over several calls."
              .formatted(sources, targets, MAX_PAIRS));
    }
  }
}
