package org.blindhop.plugin.procedures;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Answer;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.query.DistanceQuery;
import org.blindhop.plugin.query.Picture;
import org.blindhop.plugin.server.Call;
import org.blindhop.plugin.store.OwnWrites;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Distances across both banks. */
public final class DistanceProcedures {
  @Context public Call call;
  @Context public TerminationGuard guard;
  @Context public Transaction transaction;

  /** A pair as it was passed, its distance, and the public facts of the run. */
  public record DistanceRow(
      Object source,
      Object target,
      @Nullable Double distance,
      String protocol,
      @Nullable String stop,
      long iterations,
      long rounds,
      long bytes,
      long millis,
      long unmatchedRelationships,
      @Nullable ZonedDateTime matchedAt,
      List<String> warnings) {}

  /** Virtual nodes and relationships, and the distance that they show. */
  public record PictureRow(
      List<Node> nodes,
      List<Relationship> relationships,
      @Nullable Double distance,
      List<String> warnings) {}

  @Procedure(name = "blindhop.distance", mode = Mode.READ)
  @Description(
      "The exact shortest distance between two endpoints, through our graph and the peer's; null if there is no path."
          + " An endpoint is a node, a key, {set: name}, {remote: key} or {remoteSet: name}.")
  public Stream<DistanceRow> distance(
      @Name("index") @Nullable String index,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    return distances(
        index, Collections.singletonList(source), Collections.singletonList(target), config);
  }

  @Procedure(name = "blindhop.distances", mode = Mode.READ)
  @Description(
      "The distance from each of the sources to each of the targets, in one run. Endpoints are as in blindhop.distance.")
  public Stream<DistanceRow> distances(
      @Name("index") @Nullable String index,
      @Name("sources") @Nullable List<Object> sources,
      @Name("targets") @Nullable List<Object> targets,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    if (sources == null || targets == null) {
      throw new IllegalArgumentException(
          "sources and targets must be lists of endpoints, not null.");
    }
    long start = System.nanoTime();
    DistanceQuery.Result result = run(index, sources, targets, config);
    long millis = BuildOptions.millisSince(start);
    Answer facts = result.facts();
    List<String> warnings = OwnWrites.addedTo(result.warnings(), transaction);
    return IntStream.range(0, result.distances().size())
        .mapToObj(
            pair ->
                new DistanceRow(
                    sources.get(pair / targets.size()),
                    targets.get(pair % targets.size()),
                    result.distances().get(pair),
                    result.protocol(),
                    result.stop(),
                    facts.iterations(),
                    facts.rounds(),
                    facts.bytes(),
                    millis,
                    facts.unmatchedRelationships(),
                    facts.matchedAt().map(time -> time.atZone(ZoneOffset.UTC)).orElse(null),
                    warnings));
  }

  @Procedure(name = "blindhop.explain", mode = Mode.READ)
  @Description(
      "Runs blindhop.distance and returns a picture for Neo4j Browser: both endpoints, the distance, and the peer as one closed node.")
  public Stream<PictureRow> explain(
      @Name("index") @Nullable String index,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    Projection projection =
        call.catalogs().indexes().get(Names.of("an index", index)).definition().projection();
    DistanceQuery.Result result =
        run(index, Collections.singletonList(source), Collections.singletonList(target), config);
    Picture picture = Picture.of(projection, source, target, result);
    return Stream.of(
        new PictureRow(
            picture.nodes(),
            picture.relationships(),
            result.distances().get(0),
            OwnWrites.addedTo(result.warnings(), transaction)));
  }

  private DistanceQuery.Result run(
      @Nullable String index,
      List<?> sources,
      List<?> targets,
      @Nullable Map<String, Object> config) {
    return DistanceQuery.run(
        call.catalogs(),
        call.blindhop()::asker,
        call.about(index, guard::check),
        sources,
        targets,
        config);
  }
}
