package org.blindhop.plugin.procedures;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.catalog.IndexLag;
import org.blindhop.plugin.catalog.IndexState;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.catalog.Store;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.server.Call;
import org.blindhop.plugin.store.OwnWrites;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Building, listing and dropping indexes. */
public final class IndexProcedures {
  private static final List<String> BUILD_KEYS =
      BuildOptions.keys(Projection.KEYS, "replace", "concurrency");

  @Context public Call call;
  @Context public TerminationGuard guard;
  @Context public Transaction transaction;

  /** A new index. Parallel relationships count once, and self loops not at all. */
  public record BuildRow(
      String name,
      long nodeCount,
      long relationshipCount,
      long boundaryNodeCount,
      long cutRelationshipCount,
      long buildMillis,
      long hiddenVertexCount,
      long boundaryArcCount,
      long labelCount,
      long roundedWeightCount,
      List<String> warnings) {}

  /** An index as it is now. The counts are null while it has no version. */
  public record IndexRow(
      String name,
      String status,
      @Nullable String problem,
      @Nullable String peer,
      @Nullable Long nodeCount,
      @Nullable Long relationshipCount,
      @Nullable Long boundaryNodeCount,
      @Nullable Long cutRelationshipCount,
      Map<String, Object> config,
      @Nullable Long transactionsBehind,
      @Nullable Long deltaSize,
      @Nullable Long unmatchedRelationships,
      List<String> warnings,
      String follows) {}

  /** What a build would need. The counts are upper bounds, from the store's statistics. */
  public record EstimateRow(
      long nodeCount,
      long relationshipCount,
      String requiredMemory,
      long bytesSteady,
      long bytesPeak,
      long bytesAvailable,
      boolean fits) {}

  /** A build under way, by its current phase. */
  public record ProgressRow(
      String index, String job, String phase, double progress, long elapsedMillis) {}

  @Admin
  @Procedure(name = "blindhop.index.build", mode = Mode.READ)
  @Description(
      "Builds a distance index over some nodes and relationships. It then follows commits and survives restarts.")
  public Stream<BuildRow> build(
      @Name("name") @Nullable String name, @Name("config") @Nullable Map<String, Object> config) {
    long start = System.nanoTime();
    ConfigMap settings = new ConfigMap(config, BUILD_KEYS);
    Definition definition =
        new Definition(
            Names.of("an index", name),
            projection(settings),
            BuildOptions.concurrency(settings),
            0);
    if (definition.projection().publicGraph().isPresent()) {
      call.catalogs().publicSideFor(definition.projection(), true, guard::check);
    }
    HbIndex index =
        call.catalogs().indexes().build(definition, settings.flag("replace"), guard::check);
    call.blindhop().prepareNewIndexes();
    LiveGraph graph = index.graph();
    return Stream.of(
        new BuildRow(
            definition.name(),
            graph.nodes().count(),
            graph.relationshipCount(),
            graph.cut().boundary().count(),
            graph.cutRelationshipCount(),
            BuildOptions.millisSince(start),
            index.hiddenVertexCount(),
            index.boundaryArcCount(),
            index.labelCount(),
            index.roundedWeights(),
            OwnWrites.addedTo(call.catalogs().indexes().warnings(definition.name()), transaction)));
  }

  @Procedure(name = "blindhop.index.list", mode = Mode.READ)
  @Description("Lists the distance indexes of this database, with their status and sizes.")
  public Stream<IndexRow> list() {
    return call.catalogs().indexes().list().stream()
        .map(index -> row(index, BuildOptions.status(index)));
  }

  @Admin
  @Procedure(name = "blindhop.index.drop", mode = Mode.READ)
  @Description("Drops a distance index and its files. The graph is not touched.")
  public Stream<IndexRow> drop(
      @Name("name") @Nullable String name,
      @Name(value = "failIfMissing", defaultValue = "true") @Nullable Boolean failIfMissing) {
    String index = Names.of("an index", name);
    if (!Objects.equals(failIfMissing, false)) {
      call.catalogs().indexes().get(index);
    }
    return call.catalogs().indexes().drop(index).map(dropped -> row(dropped, "DROPPED")).stream();
  }

  @Admin
  @Procedure(name = "blindhop.index.estimate", mode = Mode.READ)
  @Description("Estimates the heap that blindhop.index.build needs for a config, without building.")
  public Stream<EstimateRow> estimate(@Name("config") @Nullable Map<String, Object> config) {
    Projection projection = projection(new ConfigMap(config, BUILD_KEYS));
    Store store = call.catalogs().store();
    store.checkNames(projection);
    Store.Counts counts = store.count(projection);
    MemoryEstimate estimate = MemoryEstimate.of(counts.nodes(), counts.relationships());
    long available = call.blindhop().catalogs().heap().availableBytes();
    return Stream.of(
        new EstimateRow(
            counts.nodes(),
            counts.relationships(),
            estimate.peakMegabytes() + " MB",
            estimate.steadyBytes(),
            estimate.peakBytes(),
            available,
            estimate.peakBytes() <= available));
  }

  @Procedure(name = "blindhop.listProgress", mode = Mode.READ)
  @Description(
      "Lists the builds and other long work that are under way in this database, and how far each is.")
  public Stream<ProgressRow> listProgress() {
    return Stream.concat(call.catalogs().tasks().list().stream(), call.catalogs().matchings())
        .map(
            task ->
                new ProgressRow(
                    task.index(),
                    task.job(),
                    task.phase(),
                    (double) task.done() / Math.max(1, task.total()),
                    task.elapsed().toMillis()));
  }

  private Projection projection(ConfigMap settings) {
    Optional<String> self = call.blindhop().organization();
    Projection projection = Projection.of(settings, self);
    if (self.isPresent()
        && projection.peer().filter(peer -> Peer.sameName(peer, self.get())).isPresent()) {
      throw new IllegalArgumentException(
          "peer must name the other bank, but " + Text.quote(self.get()) + " is this one.");
    }
    return projection;
  }

  private IndexRow row(LiveIndex<HbIndex> index, String status) {
    IndexState<HbIndex> state = index.state();
    Projection projection = index.definition().projection();
    Optional<LiveGraph> graph = state.index().map(HbIndex::graph);
    Optional<IndexLag> lag = IndexLag.of(index);
    return new IndexRow(
        index.definition().name(),
        status,
        state.problem().orElse(null),
        projection.peer().orElse(null),
        graph.map(g -> (long) g.nodes().count()).orElse(null),
        graph.map(LiveGraph::relationshipCount).orElse(null),
        graph.map(g -> g.cut().boundary().count()).orElse(null),
        graph.map(LiveGraph::cutRelationshipCount).orElse(null),
        projection.toConfig(),
        lag.map(IndexLag::transactionsBehind).orElse(null),
        lag.map(IndexLag::deltaSize).orElse(null),
        lag.flatMap(IndexLag::unmatched).orElse(null),
        OwnWrites.addedTo(state.warnings(), transaction),
        index.follows());
  }
}
