package org.blindhop.plugin.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.plugin.data.NodeReading;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** Neo4j's nodes and relationships as the records of a projection. */
@SuppressWarnings({
  "deprecation",
  "removal"
}) // Numeric ids: element ids would cost a string for every entity.
public final class Entities {
  private Entities() {}

  static long id(Node node) {
    return node.getId();
  }

  static long id(Relationship relationship) {
    return relationship.getId();
  }

  static Node node(Transaction transaction, long id) {
    return transaction.getNodeById(id);
  }

  static Relationship relationship(Transaction transaction, long id) {
    return transaction.getRelationshipById(id);
  }

  /** Null if the projection leaves the node out. */
  public static @Nullable NodeRecord read(Projection projection, Node node) {
    return NodeReading.of(projection, source(node)) instanceof NodeRecord record ? record : null;
  }

  static RelationshipRecord read(Projection projection, Relationship relationship) {
    return RelationshipRecord.read(
        projection,
        relationship.getType().name(),
        relationship.getStartNodeId(),
        relationship.getEndNodeId(),
        name -> relationship.getProperty(name, null));
  }

  /**
   * The node that a record was read from, unless it is gone, hidden from this user, or its id now
   * names another.
   */
  public static Optional<Node> find(
      Transaction transaction, Projection projection, NodeRecord record) {
    try {
      return Optional.of(record.id())
          .filter(id -> id != NodeRecord.NOT_STORED)
          .map(transaction::getNodeById)
          .filter(
              node ->
                  Stream.ofNullable(read(projection, node))
                      .anyMatch(now -> now.key().equals(record.key())));
    } catch (NotFoundException gone) {
      return Optional.empty();
    }
  }

  /** Reads the labels once, however many projections ask. */
  static NodeRecord.Source source(Node node) {
    List<String> labels = new ArrayList<>(2);
    for (Label label : node.getLabels()) {
      labels.add(label.name());
    }
    return new NodeRecord.Source() {
      @Override
      public long id() {
        return node.getId();
      }

      @Override
      public List<String> labels() {
        return labels;
      }

      @Override
      public @Nullable Object property(String name) {
        return node.getProperty(name, null);
      }

      @Override
      public String elementId() {
        return node.getElementId();
      }
    };
  }
}
