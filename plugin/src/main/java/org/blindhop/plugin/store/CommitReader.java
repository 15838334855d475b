package org.blindhop.plugin.store;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.event.LabelEntry;
import org.neo4j.graphdb.event.PropertyEntry;
import org.neo4j.graphdb.event.TransactionData;

/**
 * Works out what a transaction that is about to commit does to some projections. It runs on the
 * writer's thread, under the writer's locks, so it reads only what a projection can depend on.
 */
final class CommitReader {
  private final TransactionData data;
  private final List<Projection> projections;
  private final boolean everyTouch;
  private final List<List<Change>> changes;
  private final LongHashSet nodesRead = new LongHashSet();
  private final LongHashSet relationshipsRead = new LongHashSet();

  private CommitReader(TransactionData data, List<Projection> projections, boolean everyTouch) {
    this.data = data;
    this.projections = projections;
    this.everyTouch = everyTouch;
    this.changes = Stream.<List<Change>>generate(ArrayList::new).limit(projections.size()).toList();
  }

  /**
   * The changes for each projection, those of nodes first.
   *
   * @param everyTouch also for entities of which only other properties change: a scan that reads
   *     one at that moment can miss a property that is moving between records
   */
  static List<List<Change>> read(
      TransactionData data, List<Projection> projections, boolean everyTouch) {
    CommitReader reader = new CommitReader(data, projections, everyTouch);
    reader.readNodes();
    reader.readRelationships();
    return reader.changes;
  }

  private void readNodes() {
    for (Node node : data.deletedNodes()) {
      nodesRead.add(Entities.id(node));
      changes.forEach(list -> list.add(new Change.OfNode(Entities.id(node), false, null)));
    }
    data.createdNodes().forEach(node -> read(node, true));
    for (Iterable<LabelEntry> labels : List.of(data.assignedLabels(), data.removedLabels())) {
      for (LabelEntry entry : labels) {
        if (matters(entry.label().name(), Projection::readsLabel)) {
          read(entry.node(), false);
        }
      }
    }
    for (Iterable<PropertyEntry<Node>> properties :
        List.of(data.assignedNodeProperties(), data.removedNodeProperties())) {
      for (PropertyEntry<Node> entry : properties) {
        if (matters(entry.key(), Projection::readsNodeProperty)) {
          read(entry.entity(), false);
        }
      }
    }
  }

  private void readRelationships() {
    for (Relationship relationship : data.deletedRelationships()) {
      relationshipsRead.add(Entities.id(relationship));
      changes.forEach(list -> list.add(new Change.OfRelationship(Entities.id(relationship), null)));
    }
    data.createdRelationships().forEach(this::read);
    for (Iterable<PropertyEntry<Relationship>> properties :
        List.of(data.assignedRelationshipProperties(), data.removedRelationshipProperties())) {
      for (PropertyEntry<Relationship> entry : properties) {
        if (matters(entry.key(), Projection::readsRelationshipProperty)) {
          read(entry.entity());
        }
      }
    }
  }

  private boolean matters(String name, BiPredicate<Projection, String> reads) {
    for (Projection projection : projections) {
      if (reads.test(projection, name)) {
        return true;
      }
    }
    return everyTouch;
  }

  private void read(Node node, boolean created) {
    if (nodesRead.add(Entities.id(node))) {
      NodeRecord.Source source = Entities.source(node);
      for (int i = 0; i < projections.size(); i++) {
        NodeRecord record = NodeRecord.read(projections.get(i), source);
        if (record != null || !created) {
          changes.get(i).add(new Change.OfNode(Entities.id(node), created, record));
        }
      }
    }
  }

  private void read(Relationship relationship) {
    if (relationshipsRead.add(Entities.id(relationship))) {
      String type = relationship.getType().name();
      for (int i = 0; i < projections.size(); i++) {
        if (projections.get(i).includesType(type)) {
          changes
              .get(i)
              .add(
                  new Change.OfRelationship(
                      Entities.id(relationship), Entities.read(projections.get(i), relationship)));
        }
      }
    }
  }
}
