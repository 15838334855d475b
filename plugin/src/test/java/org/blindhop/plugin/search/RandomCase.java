package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.protocols.graph.Distances;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * A random public graph and overlay, and JGraphT's copy of both as one. Weights are quarters, so
 * sums are exact. The public graph has exact labels or sketches, and may have grown since its
 * build.
 */
final class RandomCase {
  static final List<String> WORDS = List.of("x", "y", "z");

  final Random random;
  final Map<String, List<String>> publicWords = new HashMap<>();
  final Map<String, List<String>> privateWords = new HashMap<>();
  final SimpleWeightedGraph<String, DefaultWeightedEdge> merged =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
  final Map<Set<String>, Double> totals = new HashMap<>();
  final Map<String, Double> nodeWeights = new HashMap<>();
  final Overlay overlay;
  final List<String> keys;
  private final FloydWarshallShortestPaths<String, DefaultWeightedEdge> paths;

  RandomCase(long seed, int mostPublicNodes) {
    random = new Random(seed);
    List<String> publicKeys =
        IntStream.rangeClosed(0, random.nextInt(mostPublicNodes)).mapToObj(i -> "p" + i).toList();
    List<String> ownKeys =
        Stream.concat(
                IntStream.rangeClosed(0, random.nextInt(7)).mapToObj(i -> "o" + i),
                Stream.generate(() -> anyOf(publicKeys)).limit(random.nextInt(7)))
            .distinct()
            .toList();
    List<List<Object>> publicRelationships = part(publicKeys, publicWords);
    PublicIndex index = publicGraph(publicKeys, publicRelationships, weights(publicKeys));
    List<List<Object>> own = part(ownKeys, privateWords);
    overlay =
        new Overlay(index, InlineGraph.of(own, privateWords, weights(ownKeys)), Cancellation.NEVER);
    keys = List.copyOf(merged.vertexSet());
    paths = new FloydWarshallShortestPaths<>(merged);
  }

  private PublicIndex publicGraph(
      List<String> nodes, List<List<Object>> relationships, Map<String, Double> weights) {
    LabelMemory memory = LabelMemory.of(random.nextBoolean() ? Long.MAX_VALUE : 0);
    GrowingGraph graph = new GrowingGraph(new PublicSettings(1 + random.nextInt(3), 1, memory));
    int commits = random.nextInt(3) * 2;
    int late = commits == 0 ? 0 : random.nextInt(1 + Math.min(30, relationships.size()));
    int lateNodes = commits == 0 ? 0 : random.nextInt(3);
    nodes.stream()
        .limit(Math.max(0, nodes.size() - lateNodes))
        .forEach(
            key ->
                graph.put(
                    key,
                    publicWords.get(key),
                    commits > 0 && random.nextInt(nodes.size()) < 2
                        ? 9
                        : weights.getOrDefault(key, 0.0)));
    relationships.subList(late, relationships.size()).forEach(graph::relate);
    graph.commit();
    for (int i = 0; i < commits; i++) {
      relationships.subList(late * i / commits, late * (i + 1) / commits).forEach(graph::relate);
      graph.commit();
    }
    nodes.forEach(key -> graph.put(key, publicWords.get(key), weights.getOrDefault(key, 0.0)));
    return graph.commit();
  }

  private Map<String, Double> weights(List<String> nodes) {
    Map<String, Double> weights = new HashMap<>();
    int oneIn = 1 + random.nextInt(2 * nodes.size());
    nodes.stream()
        .filter(key -> random.nextInt(oneIn) == 0)
        .forEach(key -> weights.put(key, random.nextInt(8) / 4.0));
    weights.forEach((key, weight) -> nodeWeights.merge(key, weight, Math::max));
    return weights;
  }

  boolean hasLabels() {
    return overlay.publicIndex().sketches().isExact();
  }

  private List<List<Object>> part(List<String> nodes, Map<String, List<String>> words) {
    int style = random.nextInt(3);
    for (String key : nodes) {
      merged.addVertex(key);
      words.put(
          key,
          random.nextInt(30) == 0
              ? List.of("rare")
              : WORDS.stream().filter(word -> random.nextInt(5) == 0).toList());
    }
    List<List<Object>> relationships = new ArrayList<>();
    for (int left = random.nextInt(3 * nodes.size()); left > 0; left--) {
      String u = anyOf(nodes);
      String v =
          random.nextBoolean() ? anyOf(nodes) : nodes.get(random.nextInt(1 + nodes.size() / 10));
      double weight = style == 0 ? 1 : random.nextInt(8) / (style == 1 ? 1.0 : 4.0);
      relationships.add(List.of(u, v, weight));
      if (!u.equals(v)) {
        totals.merge(Set.of(u, v), weight, Double::sum);
      }
      if (!u.equals(v)
          && (merged.addEdge(u, v) != null
              || weight < merged.getEdgeWeight(merged.getEdge(u, v)))) {
        merged.setEdgeWeight(u, v, weight);
      }
    }
    return relationships;
  }

  String anyOf(List<String> some) {
    return some.get(random.nextInt(some.size()));
  }

  /** No bound, half of the time. */
  double anyBound() {
    return random.nextBoolean() ? Double.MAX_VALUE : random.nextInt(9);
  }

  Scope scope(int k, double bound, boolean approximate) {
    return new Scope(k, FixedPoint.unitsWithin(bound, overlay.decimals()), approximate);
  }

  <A> A run(OverlayAlgorithm<?, A> algorithm) {
    return algorithm.run(overlay, Cancellation.NEVER);
  }

  int node(String key) {
    return overlay.find(key).orElseThrow();
  }

  String key(int node) {
    return overlay.record(node).key();
  }

  double value(long units) {
    return units == Distances.UNREACHABLE
        ? Double.POSITIVE_INFINITY
        : FixedPoint.value(units, overlay.decimals());
  }

  double distance(String u, String v) {
    return paths.getPathWeight(u, v);
  }

  List<String> nodesWith(String word) {
    return keys.stream()
        .filter(key -> has(publicWords, key, word) || has(privateWords, key, word))
        .toList();
  }

  /** Every choice of a node for each word. */
  List<List<String>> choices(List<String> words, boolean qualified) {
    List<List<String>> choices = List.of(List.of());
    for (String word : words) {
      choices =
          choices.stream()
              .flatMap(
                  some ->
                      nodesWith(word).stream()
                          .map(key -> Stream.concat(some.stream(), Stream.of(key)).toList()))
              .toList();
    }
    return choices.stream().filter(choice -> !qualified || spansBoth(words, choice)).toList();
  }

  private boolean spansBoth(List<String> words, List<String> choice) {
    for (int i = 0; i < words.size(); i++) {
      for (int j = 0; j < words.size(); j++) {
        if (i != j
            && has(privateWords, choice.get(i), words.get(i))
            && has(publicWords, choice.get(j), words.get(j))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean has(Map<String, List<String>> words, String key, String word) {
    return words.getOrDefault(key, List.of()).contains(word);
  }
}
