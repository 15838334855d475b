package org.blindhop.benchmark;

import static org.blindhop.benchmark.Report.mean;
import static org.blindhop.benchmark.Report.median;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.search.Blinks;
import org.blindhop.plugin.search.Densest;
import org.blindhop.plugin.search.Nearest;
import org.blindhop.plugin.search.PairDistance;
import org.blindhop.plugin.search.RClique;
import org.blindhop.plugin.search.Scope;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times a public graph's indexes, and each overlay search beside the same search of the merged
 * graph.
 */
@Command(
    name = "overlays",
    sortOptions = false,
    description = "Times a public graph's indexes, and searches of overlays on it.")
final class OverlayBenchmark implements Callable<Integer> {
  private static final int VOCABULARY = 10_000;
  private static final List<Integer> OVERLAY_SIZES = List.of(10, 50, 100, 200, 500);
  private static final int NODES_PER_PORTAL = 5;
  private static final int K = 10;
  private static final int KEYWORD_HOPS = 5;

  @Option(names = "--graph", description = "A folder with nodes.csv.gz and edges.csv.gz.")
  @Nullable Path folder;

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "NODES,EDGES",
      hideParamSyntax = true,
      description = "Generate a graph (the default: 1800000,5000000).")
  int[] size = {1_800_000, 5_000_000};

  @Option(
      names = "--preferential",
      description = "Generate by preferential attachment, not by a power law.")
  boolean preferential;

  @Option(
      names = "--heaviest",
      description = "The largest generated weight (default: ${DEFAULT-VALUE}).")
  int heaviest = 1;

  @Option(names = "--queries", description = "For each overlay (default: ${DEFAULT-VALUE}).")
  int queries = 6;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  private final Random random = new Random(1);
  private final Map<String, List<Double>> millis = new TreeMap<>();

  @Override
  public Integer call() throws IOException {
    PeakHeap heap = new PeakHeap();
    SplitGraph source =
        folder != null
            ? SplitGraph.read(folder)
            : Generator.registry(size[0], size[1], heaviest, preferential);
    // Zipf's law: the nth keyword is on a number of nodes in proportion to 1/n.
    BankGraph graph =
        source.whole(
            Orientation.UNDIRECTED,
            node -> Keywords.in((long) Math.pow(VOCABULARY, random.nextDouble())));
    long start = System.nanoTime();
    PublicIndex index =
        PublicIndex.build(graph, 3, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    report(
        "%s: %d nodes, %d edges; all indexes in %.1f s, %.1f sketch entries a node, peak heap %d MB",
        source.name,
        source.nodes,
        graph.relationshipCount(),
        secondsSince(start),
        (double) index.sketches().entryCount() / source.nodes,
        heap.megabytes());
    reportSketchError(index);
    // The first overlay only warms up the JIT.
    measure(index, OVERLAY_SIZES.get(2));
    millis.clear();
    OVERLAY_SIZES.forEach(nodes -> measure(index, nodes));
    millis.forEach(
        (what, times) ->
            report(
                "%-28s median %9.3f ms, mean %9.3f ms, slowest %9.3f ms",
                what, median(times), mean(times), Collections.max(times)));
    return 0;
  }

  private void reportSketchError(PublicIndex index) {
    Graph graph = index.graph().inner().forward();
    List<Double> errors = new ArrayList<>();
    for (int source : random.ints(20, 0, graph.nodeCount()).toArray()) {
      IntToLongFunction exact = Search.from(graph, new int[] {source});
      random
          .ints(500, 0, graph.nodeCount())
          .filter(
              target ->
                  exact.applyAsLong(target) > 0
                      && exact.applyAsLong(target) != Distances.UNREACHABLE)
          .forEach(
              target ->
                  errors.add(
                      (double) index.sketches().estimate(source, target) / exact.applyAsLong(target)
                          - 1));
    }
    report(
        "Mean error of the sketches over %d connected pairs: %.2f%%",
        errors.size(), 100 * mean(errors));
  }

  private void measure(PublicIndex index, int nodes) {
    BankGraph data = randomOverlay(index.graph().nodes(), nodes);
    Overlay overlay = timed("attach", () -> new Overlay(index, data, Cancellation.NEVER));
    int[] own = overlay.nodes().toArray();
    for (int query = 0; query < queries; query++) {
      int source = own[random.nextInt(own.length)];
      int target = random.nextInt(index.graph().nodes().size());
      List<Keyword> keywords =
          List.of(
              overlay.keyword(data.nodes().record(random.nextInt(own.length)).keywords().get(0)),
              overlay.keyword(anyKeyword()),
              overlay.keyword(anyKeyword()));
      long bound = (long) KEYWORD_HOPS * (heaviest + 1) / 2;
      bothWays(
          "distance", overlay, Distances.TOO_FAR, scope -> new PairDistance(source, target, scope));
      bothWays(
          "nearest",
          overlay,
          Distances.TOO_FAR,
          scope -> new Nearest(source, keywords.get(1), scope));
      bothWays("blinks", overlay, bound, scope -> new Blinks(keywords, scope, true));
      bothWays("rclique", overlay, bound, scope -> new RClique(keywords, scope, true));
    }
    peel(overlay);
  }

  private void bothWays(
      String name, Overlay overlay, long bound, Function<Scope, OverlayAlgorithm<?, ?>> search) {
    timed(
        name + ", sketches",
        () -> search.apply(new Scope(K, bound, true)).run(overlay, Cancellation.NEVER));
    timed(
        name + ", merged graph",
        () -> search.apply(new Scope(K, bound, false)).run(overlay, Cancellation.NEVER));
  }

  /** The baseline is not charged for merging the graphs. */
  private void peel(Overlay overlay) {
    Arcs.Builder arcs = new Arcs.Builder();
    IntStream.range(0, overlay.merged().nodeCount())
        .forEach(
            node ->
                overlay
                    .merged()
                    .forEachArc(node, (target, weight) -> arcs.add(node, target, weight)));
    Graph merged = Graph.of(overlay.merged().nodeCount(), arcs.build());
    for (Density metric : Density.values()) {
      DenseSet whole =
          timed(
              metric + ", merged graph",
              () -> PeelingOrder.of(merged, metric, Progress.NONE).densest());
      for (int query = 0; query < queries; query++) {
        DenseSet found =
            timed(
                metric + ", incremental",
                () -> new Densest(metric).run(overlay, Cancellation.NEVER));
        if (found.size() != whole.size() || found.density() != whole.density()) {
          throw new IllegalStateException("The densest set differs from that of the merged graph.");
        }
      }
    }
  }

  /** A random tree with as many edges again. */
  private BankGraph randomOverlay(NodeTable publicNodes, int nodes) {
    List<String> keys =
        IntStream.range(0, nodes)
            .mapToObj(
                i ->
                    i % NODES_PER_PORTAL == 0
                        ? publicNodes.key(random.nextInt(publicNodes.size()))
                        : "own " + i)
            .toList();
    List<List<Object>> relationships =
        IntStream.range(2, 2 * nodes)
            .mapToObj(
                i ->
                    List.<Object>of(
                        keys.get(i / 2),
                        keys.get(random.nextInt(i / 2)),
                        1 + random.nextInt(heaviest)))
            .toList();
    return InlineGraph.of(
        relationships,
        keys.stream().distinct().collect(Collectors.toMap(key -> key, key -> anyKeyword())),
        false);
  }

  private long anyKeyword() {
    return 1L + random.nextInt(VOCABULARY - 1);
  }

  private <T> T timed(String what, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    millis.computeIfAbsent(what, unused -> new ArrayList<>()).add(1000 * secondsSince(start));
    return result;
  }
}
