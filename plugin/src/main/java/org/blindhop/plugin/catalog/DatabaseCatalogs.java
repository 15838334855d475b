package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.plugin.sketch.PublicIndex;

/** All that Blindhop keeps for one database. */
public final class DatabaseCatalogs implements AutoCloseable {
  private final Surroundings surroundings;
  private final Catalog<HbIndex> indexes;
  private final Catalog<PublicIndex> publicGraphs;
  private final Overlays overlays;

  /** Brings back what the database has under {@code root}, in the background. */
  public DatabaseCatalogs(Surroundings surroundings, Path root) throws IOException {
    List<Path> directories = directories(root, surroundings.store().name());
    OverlayFiles overlayFiles = new OverlayFiles(directories.get(2));
    List<OverlaySummary> stored = overlayFiles.summaries(surroundings.log());
    this.surroundings = surroundings;
    this.indexes = new Catalog<>(IndexKind.DISTANCE, surroundings, directories.get(0));
    try {
      this.publicGraphs =
          new Catalog<>(
              new PublicGraphKind(surroundings.heap()::lease), surroundings, directories.get(1));
    } catch (IOException e) {
      indexes.close();
      throw e;
    }
    this.overlays = new Overlays(publicGraphs, surroundings.heap(), overlayFiles, stored);
  }

  private static List<Path> directories(Path root, String database) {
    return List.of(
        root.resolve("indexes").resolve(database),
        root.resolve("public-graphs").resolve(database),
        root.resolve("overlays").resolve(database));
  }

  /** For a database that was dropped. */
  public static void deleteFiles(Path root, String database) throws IOException {
    for (Path directory : directories(root, database)) {
      CatalogFiles.deleteAll(directory);
    }
  }

  /** A distance index as queries need it: with its public graph, if it has one. */
  public AskedIndex openIndex(String name, boolean allowStale, Cancellation cancellation) {
    HbIndex index = indexes.open(name, allowStale, cancellation);
    Projection projection = index.graph().projection();
    if (projection.publicGraph().isEmpty()) {
      return index.asked();
    }
    try {
      return withHubs(
          index.asked(publicSideFor(projection, allowStale, cancellation)), cancellation);
    } catch (IndexUnavailableException | IllegalArgumentException e) {
      throw new IndexUnavailableException(
          "The index %s needs its public graph. %s".formatted(Text.quote(name), e.getMessage()),
          "The public graph of its index " + Text.quote(name) + " is not available there.");
    }
  }

  /**
   * Finds the hubs that an index needs before the peer waits for them, and where that shows and can
   * be cancelled.
   */
  public AskedIndex withHubs(AskedIndex index, Cancellation cancellation) {
    return index.hasAllHubs()
        ? index
        : tasks()
            .run(
                index.graph().projection().publicGraph().orElseThrow(),
                "join",
                cancellation,
                index::findHubs);
  }

  /** Throws if the projection's public graph cannot be joined to it. */
  public PublicSide publicSideFor(
      Projection projection, boolean allowStale, Cancellation cancellation) {
    PublicIndex graph =
        publicGraphs.open(projection.publicGraph().orElseThrow(), allowStale, cancellation);
    Projection theirs = graph.graph().projection();
    if (theirs.normalizeKeys() != projection.normalizeKeys()) {
      throw new IllegalArgumentException(
          "An index and its public graph must have the same normalizeKeys.");
    }
    if (theirs.weightProperty().isPresent() && projection.weightProperty().isEmpty()) {
      throw new IllegalArgumentException(
          "The public graph has weights, so the index needs relationshipWeightProperty too.");
    }
    return graph.asSide();
  }

  /** Reads a projection once, if the heap allows it, for something that does not follow commits. */
  public BankGraph project(
      String noun,
      Projection projection,
      Cancellation cancellation,
      BiFunction<Store.Counts, Progress, Mirror> scan) {
    store().checkNames(projection);
    Store.Counts counts = store().count(projection);
    Object claim = new Object();
    surroundings
        .heap()
        .claimPeak(
            claim,
            noun,
            counts,
            MemoryEstimate.ofProjection(counts.nodes(), counts.relationships()));
    try {
      // The task has no name, since an overlay's is its user's own.
      return tasks()
          .run(
              "",
              "read " + noun,
              cancellation,
              progress -> BankGraph.of(projection, scan.apply(counts, progress), List.of()));
    } finally {
      surroundings.heap().release(claim);
    }
  }

  public Catalog<HbIndex> indexes() {
    return indexes;
  }

  public Catalog<PublicIndex> publicGraphs() {
    return publicGraphs;
  }

  public Overlays overlays() {
    return overlays;
  }

  public Store store() {
    return surroundings.store();
  }

  /** The matches of shared or hidden keys that are under way, for our queries and the peers'. */
  public Stream<Tasks.Status> matchings() {
    return indexes.list().stream()
        .flatMap(
            live ->
                live.state().index().stream()
                    .flatMap(index -> index.watch().matchings().stream())
                    .map(
                        match ->
                            new Tasks.Status(
                                live.definition().name(),
                                "match",
                                "matching keys",
                                match.done(),
                                match.total(),
                                Duration.ofNanos(System.nanoTime() - match.startNanos()))));
  }

  public Tasks tasks() {
    return surroundings.tasks();
  }

  @Override
  public void close() {
    overlays.close();
    try {
      indexes.close();
    } finally {
      publicGraphs.close();
    }
  }
}
