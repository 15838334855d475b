package org.blindhop.plugin.store;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.catalog.Store;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeReading;
import org.blindhop.plugin.data.Projection;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Reads a projection from the store. */
public final class Scan {
  private static final int REPORT_EVERY = 4096;

  /** The server's transaction timeout is for users' queries. A scan ends by cancellation. */
  private static final int TIMEOUT_DAYS = 1;

  private final Projection projection;
  private final Progress progress;
  private final Mirror mirror;

  private Scan(Projection projection, Progress progress) {
    this.projection = projection;
    this.progress = progress;
    this.mirror = new Mirror(projection);
  }

  /** In a transaction of its own, so it sees committed data only, and all of it. */
  static Mirror of(
      GraphDatabaseService database,
      Projection projection,
      Store.Counts counts,
      Progress progress) {
    try (Transaction tx = database.beginTx(TIMEOUT_DAYS, TimeUnit.DAYS)) {
      return within(tx, projection, counts, progress);
    }
  }

  public static Mirror within(
      Transaction tx, Projection projection, Store.Counts counts, Progress progress) {
    Scan scan = new Scan(projection, progress);
    progress.phase("reading nodes", counts.nodes());
    if (projection.labelsRead().isEmpty()) {
      scan.drain(tx.getAllNodes().iterator(), scan::add);
    }
    projection
        .labelsRead()
        .forEach(label -> scan.drain(tx.findNodes(Label.label(label)), scan::add));
    progress.phase("reading relationships", counts.relationships());
    if (projection.typesRead().isEmpty()) {
      scan.drain(tx.getAllRelationships().iterator(), scan::add);
    }
    projection
        .typesRead()
        .forEach(
            type -> scan.drain(tx.findRelationships(RelationshipType.withName(type)), scan::add));
    return scan.mirror;
  }

  private <T> void drain(ResourceIterator<T> entities, Consumer<T> reader) {
    try (entities) {
      for (long read = 1; entities.hasNext(); read++) {
        try {
          reader.accept(entities.next());
        } catch (NotFoundException deletedMeanwhile) {
          // The commit that deleted it is replayed after the scan.
        }
        if (read % REPORT_EVERY == 0) {
          progress.advance(REPORT_EVERY);
        }
      }
    }
  }

  private void add(Node node) {
    NodeReading record = NodeReading.of(projection, Entities.source(node));
    if (record != null) {
      mirror.putNode(Entities.id(node), record);
    }
  }

  private void add(Relationship relationship) {
    mirror.putRelationship(Entities.id(relationship), Entities.read(projection, relationship));
  }
}
