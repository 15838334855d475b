package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Search;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Two banks with no cut, whose accounts each have a few portals into a public graph. */
@Command(
    name = "join",
    sortOptions = false,
    description = "Times queries from bank to bank through a public graph.")
final class JoinBenchmark extends PairedBenchmark {
  private static final int ACCOUNTS = 40;

  @Option(
      names = "--graph",
      description = "A folder with the public graph, without weights (default: a generated one).")
  @Nullable Path folder;

  @Option(
      names = "--generate",
      split = ",",
      paramLabel = "NODES,EDGES",
      hideParamSyntax = true,
      description = "Default: 1800000,5000000.")
  int[] sizes = {1_800_000, 5_000_000};

  @Option(names = "--portals", description = "At each bank (default: ${DEFAULT-VALUE}).")
  int portals = 100;

  @Option(
      names = "--label-memory",
      description =
          "In MB; with 0 a small graph is joined whole (default: a quarter of the heap, as in a server).")
  long labelMegabytes = (Runtime.getRuntime().maxMemory() / 4) >> 20;

  @Option(names = "--max-distance", description = "Default: ${DEFAULT-VALUE}.")
  int maxDistance = 10;

  @Option(names = "--queries", description = "Default: ${DEFAULT-VALUE}.")
  int queries = 10;

  private @Nullable SplitGraph registry;

  @Override
  void load() throws IOException {
    registry =
        folder == null ? Generator.registry(sizes[0], sizes[1], 1, false) : SplitGraph.read(folder);
  }

  /** Accounts are numbered after the public nodes. */
  private int account(Party bank, int number) {
    return requireNonNull(registry).nodes
        + (bank == Party.ASKER ? 0 : ACCOUNTS)
        + number % ACCOUNTS;
  }

  private Arcs linksOf(Party bank) {
    int[] chosen =
        new Random(bank == Party.ASKER ? 1 : 2)
            .ints(0, requireNonNull(registry).nodes)
            .distinct()
            .limit(portals)
            .toArray();
    Arcs.Builder links = new Arcs.Builder();
    IntStream.range(0, portals).forEach(i -> links.add(account(bank, i), chosen[i], 1));
    return links.build();
  }

  private String keyOf(int node) {
    SplitGraph graph = requireNonNull(registry);
    return node < graph.nodes ? graph.keys.apply(node) : "account " + node;
  }

  @Override
  Side build(Party bank) {
    LabelMemory memory = LabelMemory.of(labelMegabytes << 20);
    PublicSide side =
        PublicIndex.build(
                requireNonNull(registry).whole(Orientation.UNDIRECTED, node -> List.of()),
                new PublicSettings(1, Runtime.getRuntime().availableProcessors(), memory),
                Progress.NONE)
            .asSide();
    MemoryIndex data = new MemoryIndex(bank, Map.of());
    Arcs links = linksOf(bank);
    for (int link = 0; link < links.count(); link++) {
      IntStream.of(links.source(link), links.target(link))
          .forEach(node -> data.put(node, keyOf(node), Role.OWN, false, false));
      data.add(links.source(link), links.target(link), Payment.PLAIN);
    }
    data.commit();
    return new Side(
        data::latest,
        Optional.of(side),
        order -> side.hasExactLabels() ? "with labels" : "without labels");
  }

  @Override
  void measure(Pair pair) {
    SplitGraph graph = requireNonNull(registry);
    Arcs.Builder arcs = new Arcs.Builder();
    Stream.of(graph.merged().arcs(), linksOf(Party.ASKER), linksOf(Party.ANSWERER))
        .forEach(arcs::addAll);
    arcs.addAll(arcs.build().reversed());
    Graph merged = Graph.of(graph.nodes + 2 * ACCOUNTS, arcs.build());
    Timings timings = new Timings();
    for (int query = 0; query < queries; query++) {
      int source = account(Party.ASKER, query);
      int target = account(Party.ANSWERER, query);
      long hops = Search.from(merged, new int[] {source}).applyAsLong(target);
      timings.check(
          () ->
              pair.bank()
                  .ask(
                      keyOf(source),
                      List.of(keyOf(target)),
                      withinHops(maxDistance, Filter.NONE),
                      Cancellation.NEVER),
          List.of(hops <= maxDistance ? (double) hops : Double.NaN));
    }
    timings.report(
        "Through %d public nodes %s".formatted(graph.nodes, pair.orders().give("how").asker()));
  }
}
