package org.blindhop.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.Sweep;
import org.blindhop.plugin.search.Blinks;
import org.blindhop.plugin.search.Findings;
import org.blindhop.plugin.search.Scope;
import org.blindhop.protocols.graph.Distances;

/** How far approximate answers over an overlay are from exact ones. */
final class OverlayErrors {
  private static final int SOURCES = 20;
  private static final int TARGETS = 500;
  private static final int BOUND = 4;

  private OverlayErrors() {}

  /** Against a plain search of both graphs, from sources in the overlay and in the public graph. */
  static void report(Overlay overlay, Random random) {
    int[] own = overlay.nodes().toArray();
    int nodes = overlay.merged().nodeCount();
    long bound = FixedPoint.units(BOUND, overlay.decimals());
    List<Double> errors = new ArrayList<>();
    int within = 0;
    int dropped = 0;
    for (int i = 0; i < SOURCES; i++) {
      int source = i % 2 == 0 ? own[random.nextInt(own.length)] : random.nextInt(nodes);
      Sweep exact = new Sweep(overlay.merged());
      exact.offer(source, new Match(source, 0));
      int settled = exact.next();
      while (settled != Sweep.DONE) {
        settled = exact.next();
      }
      for (int target : random.ints(TARGETS, 0, nodes).toArray()) {
        long distance = exact.distance(target);
        if (distance > 0 && distance != Distances.UNREACHABLE) {
          errors.add(
              (double) approximately(overlay, source, target, Distances.TOO_FAR).get(0) / distance
                  - 1);
        }
        if (distance <= bound) {
          within++;
          dropped += approximately(overlay, source, target, bound).isEmpty() ? 1 : 0;
        }
      }
    }
    Report.report(
        "Mean error of approximate distances over %d connected pairs: %.2f%%; of %d within %d, %d are dropped",
        errors.size(), 100 * Report.mean(errors), within, BOUND, dropped);
  }

  private static List<Long> approximately(Overlay overlay, int source, int target, long bound) {
    return Findings.distance(overlay, source, target, new Scope(1, bound, true), Cancellation.NEVER)
        .items();
  }

  /** For each place that both lists have, by what share the approximate tree is heavier. */
  static List<Double> excess(List<Blinks.Tree> approximate, List<Blinks.Tree> exact) {
    return IntStream.range(0, Math.min(approximate.size(), exact.size()))
        .filter(i -> exact.get(i).weight() > 0)
        .mapToObj(i -> (double) approximate.get(i).weight() / exact.get(i).weight() - 1)
        .toList();
  }
}
