package org.blindhop.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The floor: Cypher's shortestPath on the merged graph, with no privacy. It counts hops, whatever
 * the weights.
 */
final class CypherBaseline {
  private static final int BATCH = 100_000;
  private static final RelationshipType EDGE = RelationshipType.withName("EDGE");

  private CypherBaseline() {}

  /** The mean seconds of a query, after a pass to warm up. */
  static double time(SplitGraph graph, List<Workload.Item> queries, Path home) {
    DatabaseManagementService service =
        new DatabaseManagementServiceBuilder(home)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(GraphDatabaseSettings.pagecache_memory, 2L << 30)
            .build();
    try {
      GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
      String[] ids = new String[graph.nodes];
      inBatches(database, graph.nodes, (tx, node) -> ids[node] = tx.createNode().getElementId());
      inBatches(
          database,
          graph.sources.length,
          (tx, edge) ->
              tx.getNodeByElementId(ids[graph.sources[edge]])
                  .createRelationshipTo(tx.getNodeByElementId(ids[graph.targets[edge]]), EDGE));
      String cypher =
          "MATCH (s) WHERE elementId(s) = $source UNWIND $targets AS id MATCH (t) WHERE elementId(t) = id"
              + " OPTIONAL MATCH p = shortestPath((s)-[*]-%s(t)) RETURN length(p)"
                  .formatted(graph.directed ? ">" : "");
      long start = 0;
      for (int pass = 0; pass < 2; pass++) {
        start = System.nanoTime();
        for (Workload.Item query : queries) {
          List<String> targets = query.targets().stream().map(node -> ids[node]).toList();
          database.executeTransactionally(
              cypher,
              Map.of("source", ids[query.sources().get(0)], "targets", targets),
              Result::resultAsString);
        }
      }
      return (System.nanoTime() - start) / 1e9 / queries.size();
    } finally {
      service.shutdown();
    }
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
