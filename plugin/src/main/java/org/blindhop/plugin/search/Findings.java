package org.blindhop.plugin.search;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.protocols.graph.Distances;

/**
 * What a search found, and what its user must know of that.
 *
 * @param approximate the search took the short cuts that this option allows
 */
public record Findings<T>(List<T> items, boolean approximate, List<String> warnings) {
  private static final String ESTIMATES =
      "The public graph has no exact labels, so this distance is an estimate and may be too high."
          + " For exact answers leave out approximate, or raise server.blindhop.index_memory and build the public graph again.";
  private static final String MISSING_ROWS =
      "Rows are chosen by estimates, so nearer ones, or ones within maxDistance, may be missing. Leave out approximate to get all.";
  private static final String MISSING_ROOTS =
      "Only some nodes were tried as roots, so lighter trees may be missing. Leave out approximate to try all.";

  /** The warnings of a distance between two given nodes. */
  public static List<String> warningsOfAPair(Overlay overlay, boolean approximate) {
    return estimates(overlay, approximate) ? List.of(ESTIMATES) : List.of();
  }

  /** It has no item if there is no path within the bound. */
  public static Findings<Long> distance(
      Overlay overlay, int source, int target, Scope scope, Cancellation cancellation) {
    return of(
        scope,
        warningsOfAPair(overlay, scope.approximate()),
        each ->
            Stream.of(new PairDistance(source, target, each).run(overlay, cancellation))
                .filter(distance -> distance != Distances.UNREACHABLE)
                .toList());
  }

  public static Findings<Match> nearest(
      Overlay overlay, int source, Keyword keyword, Scope scope, Cancellation cancellation) {
    return of(
        scope,
        warningsOfAList(overlay, scope),
        each -> new Nearest(source, keyword, each).run(overlay, cancellation));
  }

  public static Findings<Blinks.Tree> blinks(
      Overlay overlay,
      List<Keyword> keywords,
      boolean qualified,
      Scope scope,
      Cancellation cancellation) {
    Stream<String> roots = scope.approximate() ? Stream.of(MISSING_ROOTS) : Stream.empty();
    return of(
        scope,
        Stream.concat(warningsOfAList(overlay, scope).stream(), roots).toList(),
        each -> new Blinks(keywords, each, qualified).run(overlay, cancellation));
  }

  public static Findings<RClique.Group> rclique(
      Overlay overlay,
      List<Keyword> keywords,
      boolean qualified,
      Scope scope,
      Cancellation cancellation) {
    return of(
        scope,
        warningsOfAList(overlay, scope),
        each -> new RClique(keywords, each, qualified).run(overlay, cancellation));
  }

  /**
   * An estimate cannot show that nothing lies within a bound, and an empty result has no row to
   * carry a warning. So there the exact search decides.
   */
  private static <T> Findings<T> of(
      Scope scope, List<String> warnings, Function<Scope, List<T>> search) {
    List<T> items = search.apply(scope);
    return items.isEmpty() && !warnings.isEmpty() && scope.bound() < Distances.TOO_FAR
        ? new Findings<>(search.apply(new Scope(scope.k(), scope.bound(), false)), false, List.of())
        : new Findings<>(items, scope.approximate(), warnings);
  }

  private static List<String> warningsOfAList(Overlay overlay, Scope scope) {
    return estimates(overlay, scope.approximate()) ? List.of(ESTIMATES, MISSING_ROWS) : List.of();
  }

  private static boolean estimates(Overlay overlay, boolean approximate) {
    return approximate && !overlay.publicIndex().sketches().isExact();
  }
}
