package org.blindhop.plugin.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.overlay.OverlayAlgorithm;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.protocols.graph.Distances;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * A random public graph and overlay, and JGraphT's copy of both as one. Weights are quarters, so
 * sums are exact.
 */
final class RandomCase {
  static final List<String> WORDS = List.of("x", "y", "z");

  final Random random;
  final Map<String, List<String>> publicWords = new HashMap<>();
  final Map<String, List<String>> privateWords = new HashMap<>();
  final SimpleWeightedGraph<String, DefaultWeightedEdge> merged =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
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
    PublicIndex index =
        PublicIndex.build(part(publicKeys, publicWords), 1 + random.nextInt(3), 1, Progress.NONE);
    overlay = new Overlay(index, part(ownKeys, privateWords), Cancellation.NEVER);
    keys = List.copyOf(merged.vertexSet());
    paths = new FloydWarshallShortestPaths<>(merged);
  }

  private BankGraph part(List<String> nodes, Map<String, List<String>> words) {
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
      if (!u.equals(v)
          && (merged.addEdge(u, v) != null
              || weight < merged.getEdgeWeight(merged.getEdge(u, v)))) {
        merged.setEdgeWeight(u, v, weight);
      }
    }
    return InlineGraph.of(relationships, words, false);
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
