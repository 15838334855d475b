package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Matches shared nodes, and asks through them. Each bank has its own devices, of which one in ten
 * is also the other's. A device signs in to one random account, and one in four to a second.
 */
@Command(
    name = "shared",
    sortOptions = false,
    description = "Times the match of shared nodes, and queries through them.")
final class SharedBenchmark extends PairedBenchmark {
  private static final int BOUND = 6;
  private static final int ONE_IN_IS_COMMON = 10;
  private static final int ONE_IN_HAS_TWO = 4;

  @Option(
      names = "--graph",
      description = "A folder with the accounts' undirected graph (default: a generated one).")
  @Nullable Path folder;

  @Option(names = "--keys", description = "Shared nodes at each bank (default: ${DEFAULT-VALUE}).")
  int keys = 100_000;

  @Option(
      names = "--new-keys",
      description = "Those that each bank then adds (default: ${DEFAULT-VALUE}).")
  int newKeys = 100;

  @Option(names = "--queries", description = "Default: ${DEFAULT-VALUE}.")
  int queries = 10;

  private @Nullable SplitGraph graph;

  @Override
  void load() throws IOException {
    graph = folder == null ? Generator.scaleFree(20_000, 100_000, 2_000) : SplitGraph.read(folder);
  }

  /** Hands on each sign-in of some of a bank's devices, as the device's node and the account's. */
  private void forEachSignIn(Party bank, int from, int to, BiConsumer<Integer, Integer> action) {
    SplitGraph graph = requireNonNull(this.graph);
    int[] accounts =
        IntStream.range(0, graph.nodes).filter(node -> graph.owner(node) == bank).toArray();
    Random random = new Random(2L * from + (bank == Party.ASKER ? 0 : 1));
    for (int device = from; device < to; device++) {
      int node =
          graph.nodes
              + 2 * device
              + (bank == Party.ANSWERER && device % ONE_IN_IS_COMMON != 0 ? 1 : 0);
      random
          .ints(random.nextInt(ONE_IN_HAS_TWO) == 0 ? 2 : 1, 0, accounts.length)
          .forEach(account -> action.accept(node, accounts[account]));
    }
  }

  @Override
  Side build(Party bank) {
    MemoryIndex data = requireNonNull(graph).data(bank, Map.of("sharedLabels", "Device"));
    BiConsumer<Integer, Integer> signIn =
        (device, account) -> {
          if (!data.has(device)) {
            data.put(device, "device " + device, Role.SHARED, false, false);
          }
          data.add(device, account, Payment.PLAIN);
        };
    forEachSignIn(bank, 0, keys, signIn);
    data.commit();
    return new Side(
        data::latest,
        order -> {
          forEachSignIn(bank, keys, keys + newKeys, signIn);
          return data.commit().version();
        });
  }

  @Override
  void measure(Pair pair) {
    timeMatch(pair, "The first match of %d keys at each bank".formatted(keys));
    timeQueries(pair, keys, "Within 6 hops");
    pair.orders().give("add");
    timeMatch(pair, "The match with %d new ones".formatted(newKeys));
    timeQueries(pair, keys + newKeys, "Within 6 hops after it");
  }

  /** A query within no hops does nothing but the match, and the first masks of its places. */
  private void timeMatch(Pair pair, String what) {
    SplitGraph graph = requireNonNull(this.graph);
    Timings.of(graph, Workload.of(graph, 1, 1, 0), pair.bank(), withinHops(0, Filter.NONE))
        .report(what);
  }

  private void timeQueries(Pair pair, int devices, String what) {
    SplitGraph graph = requireNonNull(this.graph);
    Arcs.Builder signIns = new Arcs.Builder();
    for (Party bank : Party.values()) {
      forEachSignIn(bank, 0, keys, (device, account) -> signIns.add(device, account, 1));
      forEachSignIn(bank, keys, devices, (device, account) -> signIns.add(device, account, 1));
    }
    signIns.addAll(signIns.build().reversed());
    Graph merged = graph.merged().with(graph.nodes + 2 * devices, signIns.build());
    Timings.of(
            graph,
            Workload.of(graph, merged, queries, 1, BOUND),
            pair.bank(),
            withinHops(BOUND, Filter.NONE))
        .report(what);
  }
}
