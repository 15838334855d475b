package org.blindhop.plugin.procedures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.plugin.overlay.Keyword;
import org.blindhop.plugin.overlay.Match;
import org.blindhop.plugin.overlay.Overlay;
import org.blindhop.plugin.peeling.DenseSet;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.query.OverlayQuery;
import org.blindhop.plugin.search.Blinks;
import org.blindhop.plugin.search.Densest;
import org.blindhop.plugin.search.Findings;
import org.blindhop.plugin.search.RClique;
import org.blindhop.plugin.server.Call;
import org.blindhop.protocols.graph.Distances;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Queries over an overlay and its public graph together. */
public final class OverlaySearchProcedures {
  private static final String[] KEYWORD_SEARCH_KEYS = {
    "k", "maxDistance", "approximate", "qualified"
  };

  /** More than Browser can draw. */
  private static final int MAX_DENSE_NODES = 1000;

  @Context public Call call;
  @Context public TerminationGuard guard;
  @Context public Transaction transaction;

  /** Two nodes and their distance, which is null if there is no path. */
  public record PairRow(
      String source,
      String target,
      @Nullable Double distance,
      boolean approximate,
      Node sourceNode,
      Node targetNode,
      List<String> warnings) {}

  /** A node with the keyword. */
  public record NearestRow(
      String key, double distance, boolean approximate, Node node, List<String> warnings) {}

  /** {@code matches} gives each keyword's key, and {@code nodes} follows the keywords. */
  public record TreeRow(
      String root,
      Map<String, Object> matches,
      double weight,
      boolean approximate,
      Node rootNode,
      List<Node> nodes,
      List<String> warnings) {}

  /** {@code matches} gives each keyword's key, and {@code nodes} follows the keywords. */
  public record GroupRow(
      Map<String, Object> matches,
      double weight,
      boolean approximate,
      List<Node> nodes,
      List<String> warnings) {}

  /** A dense set. {@code nodes} has its innermost thousand. */
  public record DenseRow(List<String> keys, double density, String metric, List<Node> nodes) {}

  @Procedure(name = "blindhop.overlay.portals", mode = Mode.READ)
  @Description(
      "The distance between each two portals of an overlay, through the overlay and the public graph.")
  public Stream<PairRow> portals(
      @Name("overlay") @Nullable String name,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, "approximate");
    Overlay overlay = query.overlay();
    boolean approximate = query.scope().approximate();
    List<String> warnings = Findings.warningsOfAPair(overlay, approximate);
    long[][] map = overlay.maps().between(approximate, guard::check);
    return IntStream.range(0, map.length)
        .boxed()
        .flatMap(
            i ->
                IntStream.range(i + 1, map.length)
                    .mapToObj(
                        j ->
                            pair(
                                query,
                                overlay.portal(i),
                                overlay.portal(j),
                                new Findings<>(List.of(map[i][j]), approximate, warnings))));
  }

  @Procedure(name = "blindhop.overlay.distance", mode = Mode.READ)
  @Description(
      "The shortest distance between two nodes or keys, through an overlay and its public graph; null if there is no path.")
  public Stream<PairRow> distance(
      @Name("overlay") @Nullable String name,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, "maxDistance", "approximate");
    int from = query.find(source);
    int to = query.find(target);
    return Stream.of(
        pair(
            query,
            from,
            to,
            Findings.distance(query.overlay(), from, to, query.scope(), guard::check)));
  }

  @Procedure(name = "blindhop.overlay.nearest", mode = Mode.READ)
  @Description("The k nodes with a keyword that are nearest to a node or key, nearest first.")
  public Stream<NearestRow> nearest(
      @Name("overlay") @Nullable String name,
      @Name("source") @Nullable Object source,
      @Name("keyword") @Nullable Object keyword,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, "k", "maxDistance", "approximate");
    Keyword wanted = query.overlay().keyword(OverlayQuery.keyword(keyword));
    Findings<Match> found =
        Findings.nearest(query.overlay(), query.find(source), wanted, query.scope(), guard::check);
    return found.items().stream()
        .map(
            match ->
                new NearestRow(
                    query.key(match.node()),
                    query.value(match.distance()),
                    found.approximate(),
                    query.node(match.node()),
                    found.warnings()));
  }

  @Procedure(name = "blindhop.overlay.blinks", mode = Mode.READ)
  @Description(
      "The k nodes that are closest to all of some keywords, each with its matches, lightest first (Blinks).")
  public Stream<TreeRow> blinks(
      @Name("overlay") @Nullable String name,
      @Name("keywords") @Nullable List<Object> keywords,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, KEYWORD_SEARCH_KEYS);
    List<String> words = query.distinctKeywords(keywords);
    Findings<Blinks.Tree> found =
        Findings.blinks(
            query.overlay(),
            words.stream().map(query.overlay()::keyword).toList(),
            query.qualified(words.size()),
            query.scope(),
            guard::check);
    return found.items().stream()
        .map(
            tree -> {
              List<Integer> nodes = tree.matches().stream().map(Match::node).toList();
              return new TreeRow(
                  query.key(tree.root()),
                  matches(query, words, nodes),
                  query.value(tree.weight()),
                  found.approximate(),
                  query.node(tree.root()),
                  nodes.stream().map(query::node).toList(),
                  found.warnings());
            });
  }

  @Procedure(name = "blindhop.overlay.rclique", mode = Mode.READ)
  @Description(
      "The k tightest groups with a node for each keyword, all within maxDistance of each other, lightest first (r-clique).")
  public Stream<GroupRow> rclique(
      @Name("overlay") @Nullable String name,
      @Name("keywords") @Nullable List<Object> keywords,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, KEYWORD_SEARCH_KEYS);
    List<String> words = query.distinctKeywords(keywords);
    Findings<RClique.Group> found =
        Findings.rclique(
            query.overlay(),
            words.stream().map(query.overlay()::keyword).toList(),
            query.qualified(words.size()),
            query.scope(),
            guard::check);
    return found.items().stream()
        .map(
            group ->
                new GroupRow(
                    matches(query, words, group.nodes()),
                    query.value(group.weight()),
                    found.approximate(),
                    group.nodes().stream().map(query::node).toList(),
                    found.warnings()));
  }

  @Procedure(name = "blindhop.overlay.densest", mode = Mode.READ)
  @Description(
      "The densest set of nodes that greedy peeling finds, by the metric DG (count), DW (weight) or FD (Fraudar).")
  public Stream<DenseRow> densest(
      @Name("overlay") @Nullable String name,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    OverlayQuery query = open(name, config, "metric");
    Density metric =
        query
            .config()
            .choice("metric", Stream.of(Density.values()).map(Density::name).toList())
            .map(Density::valueOf)
            .orElse(Density.DG);
    DenseSet set = query.run(new Densest(metric));
    return Stream.of(
        new DenseRow(
            set.nodes().get().mapToObj(query::key).toList(),
            metric.value(set.density(), query.overlay().decimals()),
            metric.name(),
            set.nodes()
                .get()
                .skip(Math.max(0, set.size() - MAX_DENSE_NODES))
                .mapToObj(query::node)
                .toList()));
  }

  private OverlayQuery open(
      @Nullable String name, @Nullable Map<String, Object> config, String... keys) {
    return new OverlayQuery(
        call.catalogs().overlays(),
        call.about("an overlay", name, guard::check),
        transaction,
        config,
        keys);
  }

  private static PairRow pair(OverlayQuery query, int source, int target, Findings<Long> found) {
    return new PairRow(
        query.key(source),
        query.key(target),
        query.distance(found.items().isEmpty() ? Distances.UNREACHABLE : found.items().get(0)),
        found.approximate(),
        query.node(source),
        query.node(target),
        found.warnings());
  }

  private static Map<String, Object> matches(
      OverlayQuery query, List<String> keywords, List<Integer> nodes) {
    Map<String, Object> matches = new LinkedHashMap<>();
    IntStream.range(0, nodes.size())
        .forEach(i -> matches.put(keywords.get(i), query.key(nodes.get(i))));
    return matches;
  }
}
