package org.blindhop.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.jspecify.annotations.Nullable;

/**
 * A whole graph whose nodes each belong to one of two banks. Weights are null where it counts hops.
 */
public final class SplitGraph {
  public static final Both<String> BANKS = new Both<>("bank-a", "bank-b");

  public static final String FLAGGED = "flagged";

  final String name;
  final IntFunction<String> keys;
  final int nodes;
  final BitSet atAnswerer;
  final int[] sources;
  final int[] targets;
  final double @Nullable [] weights;
  final boolean directed;

  SplitGraph(
      String name,
      int nodes,
      IntFunction<String> keys,
      BitSet atAnswerer,
      int[] sources,
      int[] targets,
      double @Nullable [] weights,
      boolean directed) {
    this.name = name;
    this.nodes = nodes;
    this.keys = keys;
    this.atAnswerer = atAnswerer;
    this.sources = sources;
    this.targets = targets;
    this.weights = weights;
    this.directed = directed;
  }

  /**
   * Reads nodes.csv.gz (key,bank,...) and edges.csv.gz (source,target[,weight]), and
   * ../catalog.json if there is one.
   */
  static SplitGraph read(Path folder) throws IOException {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    List<String[]> nodes = rows(folder.resolve("nodes.csv.gz"));
    List<String[]> edges = rows(folder.resolve("edges.csv.gz"));
    Map<String, Integer> numbers = new HashMap<>();
    BitSet atAnswerer = new BitSet();
    for (String[] node : nodes) {
      atAnswerer.set(numbers.size(), node[1].equals(BANKS.answerer()));
      numbers.put(node[0], numbers.size());
    }
    Path catalog = folder.resolve("../catalog.json");
    boolean directed =
        Files.exists(catalog)
            && Pattern.compile(Pattern.quote('"' + name + '"') + "[^}]*\"directed\":\\s*true")
                .matcher(Files.readString(catalog))
                .find();
    IntFunction<int[]> column =
        i -> edges.stream().mapToInt(edge -> requireNonNull(numbers.get(edge[i]))).toArray();
    double[] weights =
        edges.get(0).length > 2
            ? edges.stream().mapToDouble(edge -> Double.parseDouble(edge[2])).toArray()
            : null;
    List<String> keys = nodes.stream().map(node -> node[0]).toList();
    return new SplitGraph(
        name,
        nodes.size(),
        keys::get,
        atAnswerer,
        column.apply(0),
        column.apply(1),
        weights,
        directed);
  }

  static List<String[]> rows(Path file) throws IOException {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      return in.lines().skip(1).map(line -> line.split(",", -1)).toList();
    }
  }

  /** An undirected graph written as "a1-a2 a2-b1". Keys that start with b are the answerer's. */
  public static SplitGraph of(String edges) {
    List<String> ends = List.of(edges.split("[ -]", -1));
    List<String> keys = ends.stream().distinct().toList();
    BitSet atAnswerer = new BitSet();
    keys.forEach(key -> atAnswerer.set(keys.indexOf(key), key.startsWith("b")));
    IntFunction<int[]> column =
        side ->
            IntStream.range(0, ends.size() / 2)
                .map(i -> keys.indexOf(ends.get(2 * i + side)))
                .toArray();
    return new SplitGraph(
        "inline",
        keys.size(),
        keys::get,
        atAnswerer,
        column.apply(0),
        column.apply(1),
        null,
        false);
  }

  /** With whole weights from 1 to {@code heaviest}, if it has none. */
  SplitGraph weighted(int heaviest) {
    return weights != null
        ? this
        : new SplitGraph(
            name,
            nodes,
            keys,
            atAnswerer,
            sources,
            targets,
            new Random(1).ints(sources.length, 1, heaviest + 1).asDoubleStream().toArray(),
            directed);
  }

  Party owner(int node) {
    return atAnswerer.get(node) ? Party.ANSWERER : Party.ASKER;
  }

  /** One in 200 of the answerer's nodes. */
  boolean isFlagged(int node) {
    return owner(node) == Party.ANSWERER && node % 200 == 0;
  }

  double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** All arcs, in millionths if there are weights. */
  Graph merged() {
    Arcs.Builder arcs = new Arcs.Builder(2 * sources.length);
    for (int edge = 0; edge < sources.length; edge++) {
      long units = FixedPoint.units(weight(edge), decimals());
      arcs.add(sources[edge], targets[edge], units);
      if (!directed) {
        arcs.add(targets[edge], sources[edge], units);
      }
    }
    return Graph.of(nodes, arcs.build());
  }

  int decimals() {
    return weights == null ? 0 : FixedPoint.DEFAULT_DECIMALS;
  }

  /** The whole graph as one organization would project it. */
  BankGraph whole(Orientation orientation, IntFunction<List<String>> keywords) {
    return BankGraph.of(projection(orientation), mirror(keywords), List.of());
  }

  Projection projection(Orientation orientation) {
    Map<String, Object> config =
        new HashMap<>(Map.of("keyProperty", "key", "orientation", orientation.name()));
    if (weights != null) {
      config.put("relationshipWeightProperty", "weight");
    }
    return Projection.of(new ConfigMap(config, Projection.KEYS));
  }

  Mirror mirror(IntFunction<List<String>> keywords) {
    Mirror mirror = new Mirror();
    for (int node = 0; node < nodes; node++) {
      mirror.putNode(
          node, new NodeRecord(node, keys.apply(node), false, 0, keywords.apply(node), 0, null));
    }
    for (int edge = 0; edge < sources.length; edge++) {
      mirror.putRelationship(
          edge, new RelationshipRecord(sources[edge], targets[edge], weight(edge), null));
    }
    return mirror;
  }

  /** One bank's index, built as the plugin builds it once it has read the store. */
  public HbIndex index(Party bank) {
    return data(bank, Map.of()).commit();
  }

  /** What one bank knows, not yet built. */
  MemoryIndex data(Party bank, Map<String, Object> more) {
    return data(bank, more, edge -> Payment.weighing(weight(edge)));
  }

  MemoryIndex data(Party bank, Map<String, Object> more, IntFunction<Payment> payments) {
    Map<String, Object> config = new HashMap<>(more);
    config.put("orientation", directed ? "NATURAL" : "UNDIRECTED");
    if (weights != null) {
      config.put("relationshipWeightProperty", "weight");
    }
    MemoryIndex data = new MemoryIndex(bank, config);
    IntStream.range(0, nodes)
        .filter(node -> owner(node) == bank)
        .forEach(node -> introduce(node, bank, data));
    for (int edge = 0; edge < sources.length; edge++) {
      book(sources[edge], targets[edge], payments.apply(edge), bank, data);
    }
    return data;
  }

  /** Adds a relationship if the bank has one of its nodes, and returns its id. */
  OptionalLong book(int source, int target, Payment payment, Party bank, MemoryIndex data) {
    if (owner(source) != bank && owner(target) != bank) {
      return OptionalLong.empty();
    }
    introduce(source, bank, data);
    introduce(target, bank, data);
    return OptionalLong.of(data.add(source, target, payment));
  }

  private void introduce(int node, Party bank, MemoryIndex data) {
    if (!data.has(node)) {
      data.put(
          node,
          keys.apply(node),
          owner(node) == bank ? Role.OWN : Role.STUB,
          bank == Party.ANSWERER && isFlagged(node),
          false);
    }
  }
}
