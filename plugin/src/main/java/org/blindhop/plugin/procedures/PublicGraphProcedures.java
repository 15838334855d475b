package org.blindhop.plugin.procedures;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.catalog.IndexState;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.server.Call;
import org.blindhop.plugin.sketch.PublicIndex;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Building, listing and dropping public graphs. */
public final class PublicGraphProcedures {
  private static final List<String> KEYS =
      BuildOptions.keys(
          BuildOptions.KEYWORD_GRAPH_KEYS, "normalizeKeys", "sketchSize", "concurrency");
  private static final long DEFAULT_SKETCH_SIZE = 3;
  private static final String NO_LABELS =
      "Exact labels would pass their budget, so approximate: true gives estimates. A larger server.blindhop.index_memory may make room for them.";

  @Context public Call call;
  @Context public TerminationGuard guard;

  /** A new public graph. */
  public record BuildRow(
      String name,
      long nodeCount,
      long relationshipCount,
      long keywordCount,
      long sketchEntryCount,
      long roundedWeightCount,
      long buildMillis,
      boolean exactLabels,
      List<String> warnings) {}

  /**
   * A public graph as it is now. The counts and {@code exactLabels} are null while it has no
   * version.
   */
  public record GraphRow(
      String name,
      String status,
      @Nullable String problem,
      @Nullable Long nodeCount,
      @Nullable Long relationshipCount,
      Map<String, Object> config,
      @Nullable Boolean exactLabels,
      List<String> warnings) {}

  @Admin
  @Procedure(name = "blindhop.publicGraph.build", mode = Mode.READ)
  @Description(
      "Indexes a public graph for overlays and for joining two banks. It then follows commits and survives restarts.")
  public Stream<BuildRow> build(
      @Name("name") @Nullable String name, @Name("config") @Nullable Map<String, Object> config) {
    long start = System.nanoTime();
    ConfigMap settings = new ConfigMap(config, KEYS);
    Definition definition =
        new Definition(
            Names.of("a public graph", name),
            BuildOptions.withKeywords(settings),
            BuildOptions.concurrency(settings),
            settings
                .wholeNumber("sketchSize", 1, Definition.MAX_SKETCH_SIZE)
                .orElse(DEFAULT_SKETCH_SIZE)
                .intValue());
    PublicIndex index =
        call.catalogs().publicGraphs().build(definition, settings.flag("replace"), guard::check);
    BankGraph graph = index.graph();
    return Stream.of(
        new BuildRow(
            definition.name(),
            graph.nodes().size(),
            graph.relationshipCount(),
            index.keywords().size(),
            index.sketches().entryCount(),
            graph.roundedWeights(),
            BuildOptions.millisSince(start),
            index.sketches().isExact(),
            Stream.concat(
                    call.catalogs().publicGraphs().warnings(definition.name()).stream(),
                    Stream.of(NO_LABELS).filter(warning -> !index.sketches().isExact()))
                .toList()));
  }

  @Procedure(name = "blindhop.publicGraph.list", mode = Mode.READ)
  @Description("Lists the public graphs of this database, with their status and sizes.")
  public Stream<GraphRow> list() {
    return call.catalogs().publicGraphs().list().stream()
        .map(graph -> row(graph, BuildOptions.status(graph)));
  }

  @Admin
  @Procedure(name = "blindhop.publicGraph.drop", mode = Mode.READ)
  @Description(
      "Drops a public graph's indexes and files. What is laid on it or joined to it fails until it is built again.")
  public Stream<GraphRow> drop(
      @Name("name") @Nullable String name,
      @Name(value = "failIfMissing", defaultValue = "true") @Nullable Boolean failIfMissing) {
    String graph = Names.of("a public graph", name);
    if (!Objects.equals(failIfMissing, false)) {
      call.catalogs().publicGraphs().get(graph);
    }
    return call
        .catalogs()
        .publicGraphs()
        .drop(graph)
        .map(dropped -> row(dropped, "DROPPED"))
        .stream();
  }

  private static GraphRow row(LiveIndex<PublicIndex> live, String status) {
    IndexState<PublicIndex> state = live.state();
    Optional<BankGraph> graph = state.index().map(PublicIndex::graph);
    return new GraphRow(
        live.definition().name(),
        status,
        state.problem().orElse(null),
        graph.map(g -> (long) g.nodes().size()).orElse(null),
        graph.map(g -> (long) g.relationshipCount()).orElse(null),
        live.definition().toConfig(),
        state.index().map(index -> index.sketches().isExact()).orElse(null),
        state.warnings());
  }
}
