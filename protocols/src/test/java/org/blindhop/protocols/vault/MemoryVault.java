package org.blindhop.protocols.vault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.garbled.BatchProxy;
import org.blindhop.protocols.graph.Arcs;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;

/** A vault of format 2 in memory, with JGraphT's copy of its graph. */
final class MemoryVault implements Entries {
  final VaultKeys keys;
  final boolean undirected;
  final Graph<String, DefaultWeightedEdge> plain;
  final Map<String, byte[]> stored = new LinkedHashMap<>();

  /** The places of each batch that was read. */
  final List<List<String>> batches = new ArrayList<>();

  MemoryVault(VaultKeys keys, Graph<String, DefaultWeightedEdge> plain, int padTo) {
    this.keys = keys;
    this.plain = plain;
    this.undirected = plain.getType().isUndirected();
    List<String> names = List.copyOf(plain.vertexSet());
    Map<String, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(name, numbers.size()));
    Arcs.Builder arcs = new Arcs.Builder();
    for (String u : names) {
      for (DefaultWeightedEdge edge : plain.outgoingEdgesOf(u)) {
        arcs.add(
            numbers.get(u),
            numbers.get(Graphs.getOppositeVertex(plain, edge, u)),
            (long) plain.getEdgeWeight(edge));
      }
    }
    store(EncryptedGraph.of(keys, names, arcs.build(), undirected, padTo));
  }

  static Graph<String, DefaultWeightedEdge> randomGraph(
      Random random, int nodes, int arcs, boolean undirected, LongSupplier weight) {
    Graph<String, DefaultWeightedEdge> graph =
        undirected
            ? new SimpleWeightedGraph<>(DefaultWeightedEdge.class)
            : new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, nodes).forEach(node -> graph.addVertex("n" + node));
    for (int i = 0; i < arcs; i++) {
      String u = "n" + random.nextInt(nodes);
      String v = "n" + random.nextInt(nodes);
      if (!u.equals(v) && !graph.containsEdge(u, v)) {
        Graphs.addEdge(graph, u, v, (double) weight.getAsLong());
      }
    }
    return graph;
  }

  void store(EncryptedGraph graph) {
    stored.clear();
    graph.run(stored::putAll);
    assertThat(Pages.bytes(stored)).isEqualTo(graph.bytes());
    assertThat(stored.keySet()).allMatch(Places::isValid);
  }

  @Override
  public Optional<byte[]> find(String place) {
    return Optional.ofNullable(stored.get(place));
  }

  @Override
  public Entries batch(List<String> places) {
    batches.add(places);
    Map<String, byte[]> found = new HashMap<>();
    places.forEach(place -> Places.read(place, this, found::put));
    return Entries.of(found);
  }

  /** Returns the writes. */
  Map<String, byte[]> add(String u, String v, long weight) {
    plain.addVertex(u);
    plain.addVertex(v);
    if (!u.equals(v)
        && (plain.addEdge(u, v) != null || weight < plain.getEdgeWeight(plain.getEdge(u, v)))) {
      plain.setEdgeWeight(u, v, (double) weight);
    }
    return apply(u, v, (update, arc) -> update.addArc(arc.get(0), arc.get(1), weight));
  }

  void remove(String u, String v) {
    boolean existed = plain.removeEdge(u, v) != null;
    apply(
        u,
        v,
        (update, arc) -> assertThat(update.removeArc(arc.get(0), arc.get(1))).isEqualTo(existed));
  }

  private Map<String, byte[]> apply(String u, String v, BiConsumer<Update, List<String>> edit) {
    Update update = new Update(keys, this);
    edit.accept(update, List.of(u, v));
    if (undirected) {
      edit.accept(update, List.of(v, u));
    }
    Map<String, byte[]> writes = update.writes();
    stored.putAll(writes);
    return writes;
  }

  Walk<String, Long> searchAsOwner(String source, String target) {
    return new ListQuery(keys, this, source, target).search(arcs -> {});
  }

  /** The host is the asker. */
  Walk<String, Long> searchWithProxy(TwoParties parties, String source, String target) {
    ListQuery query = new ListQuery(keys, this, source, target);
    return query.read(
        parties
            .<List<byte[]>>run(
                session -> {
                  if (session.self() == Party.ASKER) {
                    return SharedSearch.run(
                        session, this, undirected, query.source(), query.target(), arcs -> {});
                  }
                  BatchProxy.serve(session, PadKey.decode(keys.padKey(this).encoded())::share);
                  return List.of();
                })
            .asker());
  }
}
