package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;
import static org.blindhop.benchmark.Report.mean;
import static org.blindhop.benchmark.Report.median;
import static org.blindhop.benchmark.Report.report;
import static org.blindhop.benchmark.Report.secondsSince;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;
import org.blindhop.plugin.peeling.ScoredGraph;
import org.blindhop.plugin.search.Blinks;
import org.blindhop.plugin.search.Densest;
import org.blindhop.plugin.search.Nearest;
import org.blindhop.plugin.search.PairDistance;
import org.blindhop.plugin.search.RClique;
import org.blindhop.plugin.search.Scope;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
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

  /** A smaller graph warms up for more rounds. */
  private static final int WARM_UP_NODES = 400_000;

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

  @Option(
      names = "--label-memory",
      description = "In MB; 0 gives sketches (default: a quarter of the heap, as in a server).")
  long labelMegabytes = (Runtime.getRuntime().maxMemory() / 4) >> 20;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  private final Random random = new Random(1);
  private final Map<String, List<Double>> millis = new TreeMap<>();
  private final Map<Density, List<Double>> peelingRatios = new EnumMap<>(Density.class);
  private final List<Double> blinksExcess = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    PeakHeap heap = new PeakHeap();
    SplitGraph source =
        folder != null
            ? SplitGraph.read(folder)
            : Generator.registry(size[0], size[1], heaviest, preferential);
    // Zipf's law: the nth keyword is on a number of nodes in proportion to 1/n.
    Mirror mirror =
        source.mirror(node -> Keywords.in((long) Math.pow(VOCABULARY, random.nextDouble())));
    BankGraph graph = BankGraph.of(source.projection(Orientation.UNDIRECTED), mirror, List.of());
    long start = System.nanoTime();
    PublicIndex index =
        PublicIndex.build(
            graph,
            new PublicSettings(
                3,
                Runtime.getRuntime().availableProcessors(),
                LabelMemory.of(labelMegabytes << 20)),
            Progress.NONE);
    report(
        "%s: %d nodes, %d edges; all indexes in %.1f s, %.1f %s entries a node, peak heap %d MB",
        source.name,
        source.nodes,
        graph.relationshipCount(),
        secondsSince(start),
        (double) index.sketches().entryCount() / source.nodes,
        index.sketches().isExact() ? "label" : "sketch",
        heap.megabytes());
    OverlayErrors.report(
        new Overlay(index, randomOverlay(graph.nodes(), OVERLAY_SIZES.get(2)), Cancellation.NEVER),
        random);
    // The first overlays only warm up the JIT.
    for (int round = 0;
        round < Math.max(1, WARM_UP_NODES / Math.max(WARM_UP_NODES / 20, source.nodes));
        round++) {
      measure(index, OVERLAY_SIZES.get(2));
    }
    millis.clear();
    peelingRatios.clear();
    blinksExcess.clear();
    OVERLAY_SIZES.forEach(nodes -> measure(index, nodes));
    PublicGrowth.report(index, mirror, heaviest, random);
    millis.forEach(
        (what, times) ->
            report(
                "%-28s median %9.3f ms, mean %9.3f ms, slowest %9.3f ms",
                what, median(times), mean(times), Collections.max(times)));
    peelingRatios.forEach(
        (metric, ratios) ->
            report(
                "%s takes %.3f times the time from scratch at the median, %.2f at the worst overlay",
                metric, median(ratios), Collections.max(ratios)));
    report(
        "Approximate Blinks' trees weigh %.2f%% more than the lightest", 100 * mean(blinksExcess));
    return 0;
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
      List<List<Blinks.Tree>> trees =
          bothWays("blinks", overlay, bound, scope -> new Blinks(keywords, scope, true));
      blinksExcess.addAll(OverlayErrors.excess(trees.get(0), trees.get(1)));
      bothWays("rclique", overlay, bound, scope -> new RClique(keywords, scope, true));
    }
    peel(overlay);
  }

  /** The approximate answer, then the exact one. */
  private <A> List<A> bothWays(
      String name, Overlay overlay, long bound, Function<Scope, OverlayAlgorithm<?, A>> search) {
    return List.of(
        timed(
            name + ", approximate",
            () -> search.apply(new Scope(K, bound, true)).run(overlay, Cancellation.NEVER)),
        timed(
            name + ", exact",
            () -> search.apply(new Scope(K, bound, false)).run(overlay, Cancellation.NEVER)));
  }

  /** The baseline is not charged for merging the graphs. */
  private void peel(Overlay overlay) {
    Arcs.Builder arcs = new Arcs.Builder();
    IntStream.range(0, overlay.merged().nodeCount())
        .forEach(
            node ->
                overlay
                    .totals()
                    .forEachArc(node, (target, weight) -> arcs.add(node, target, weight)));
    Graph merged = Graph.of(overlay.merged().nodeCount(), arcs.build());
    for (Density metric : Density.values()) {
      ScoredGraph scored = new ScoredGraph(merged, metric, node -> 0);
      for (int query = 0; query < queries; query++) {
        DenseSet whole =
            timed(
                metric + ", from scratch", () -> PeelingOrder.of(scored, Progress.NONE).densest());
        DenseSet found =
            timed(
                metric + ", incremental",
                () -> new Densest(metric).run(overlay, Cancellation.NEVER));
        if (found.size() != whole.size() || found.density() != whole.density()) {
          throw new IllegalStateException("The densest set differs from that of the merged graph.");
        }
      }
      peelingRatios
          .computeIfAbsent(metric, unused -> new ArrayList<>())
          .add(latestMedian(metric + ", incremental") / latestMedian(metric + ", from scratch"));
    }
  }

  private double latestMedian(String what) {
    List<Double> times = requireNonNull(millis.get(what));
    return median(times.subList(times.size() - queries, times.size()));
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
        Map.of());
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
