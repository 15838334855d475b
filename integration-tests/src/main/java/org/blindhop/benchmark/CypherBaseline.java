package org.blindhop.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The floor: Cypher's shortestPath on the merged graph, with no privacy. It counts hops, whatever
 * the weights.
 */
final class CypherBaseline implements AutoCloseable {
  private static final int BATCH = 100_000;
  private static final RelationshipType EDGE = RelationshipType.withName("EDGE");

  private final DatabaseManagementService service;
  private final GraphDatabaseService database;
  private final String[] ids;

  /**
   * @param times by edge
   */
  CypherBaseline(SplitGraph graph, Optional<IntToLongFunction> times, Path home) {
    service =
        new DatabaseManagementServiceBuilder(home)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(GraphDatabaseSettings.pagecache_memory, 2L << 30)
            .build();
    database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    ids = new String[graph.nodes];
    inBatches(database, graph.nodes, (tx, node) -> ids[node] = tx.createNode().getElementId());
    inBatches(
        database,
        graph.sources.length,
        (tx, edge) -> {
          Relationship created =
              tx.getNodeByElementId(ids[graph.sources[edge]])
                  .createRelationshipTo(tx.getNodeByElementId(ids[graph.targets[edge]]), EDGE);
          times.ifPresent(time -> created.setProperty("at", time.applyAsLong(edge)));
        });
  }

  /** The mean seconds of a query. */
  static double time(SplitGraph graph, List<Workload.Item> queries, Path home) {
    String cypher =
        "MATCH (s) WHERE elementId(s) = $source UNWIND $targets AS id MATCH (t) WHERE elementId(t) = id"
            + " OPTIONAL MATCH p = shortestPath((s)-[*]-%s(t)) RETURN length(p)"
                .formatted(graph.directed ? ">" : "");
    try (CypherBaseline merged = new CypherBaseline(graph, Optional.empty(), home)) {
      return secondsEach(
          queries,
          query ->
              merged.database.executeTransactionally(
                  cypher,
                  Map.of(
                      "source",
                      merged.ids[query.sources().get(0)],
                      "targets",
                      query.targets().stream().map(node -> merged.ids[node]).toList()),
                  Result::resultAsString));
    }
  }

  /** It goes through the queries twice, the first time to warm up. */
  static <Q> double secondsEach(List<Q> queries, Consumer<Q> ask) {
    queries.forEach(ask);
    long start = System.nanoTime();
    queries.forEach(ask);
    return Report.secondsSince(start) / queries.size();
  }

  /** Along the edges, strictly between two times. NaN if there is no path. */
  double hopsBetween(int source, int target, long after, long before) {
    return database.executeTransactionally(
        "MATCH (s), (t) WHERE elementId(s) = $source AND elementId(t) = $target MATCH p = shortestPath((s)-[*]->(t))"
            + " WHERE all(r IN relationships(p) WHERE $after < r.at < $before) RETURN toFloat(length(p)) AS hops",
        Map.of("source", ids[source], "target", ids[target], "after", after, "before", before),
        result -> result.<Double>columnAs("hops").stream().findFirst().orElse(Double.NaN));
  }

  @Override
  public void close() {
    service.shutdown();
  }

  private static void inBatches(
      GraphDatabaseService database, int count, ObjIntConsumer<Transaction> step) {
    for (int from = 0; from < count; from += BATCH) {
      try (Transaction tx = database.beginTx()) {
        for (int i = from; i < Math.min(count, from + BATCH); i++) {
          step.accept(tx, i);
        }
        tx.commit();
      }
    }
  }
}
