package org.blindhop.plugin.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.NodeReading;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.eclipse.collections.api.LongIterable;
import org.eclipse.collections.api.iterator.LongIterator;
import org.jspecify.annotations.Nullable;
import org.neo4j.collection.diffset.LongDiffSets;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.storageengine.api.txstate.EntityState;
import org.neo4j.storageengine.api.txstate.NodeState;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import org.neo4j.storageengine.api.txstate.RelationshipState;
import org.neo4j.token.TokenHolders;
import org.neo4j.token.api.TokenHolder;

/**
 * Works out what a commit did to some projections. The writer's state says which entities it
 * touched, and the store says how it left them: nobody else can change them while the writer holds
 * its locks. For the same reason it reads only what a projection can depend on.
 */
final class CommitReader implements AutoCloseable {
  private final GraphDatabaseService database;
  private final TokenHolders tokens;
  private final ReadableTransactionState state;
  private final List<Projection> projections;
  private final List<List<Change>> changes;

  /** A scan that reads an entity at that moment can miss a property that moves between records. */
  private final boolean everyTouchMatters;

  private @Nullable Transaction reading;
  private int changeCount;

  CommitReader(
      GraphDatabaseService database,
      TokenHolders tokens,
      ReadableTransactionState state,
      List<Backlog> recipients) {
    this.database = database;
    this.tokens = tokens;
    this.state = state;
    this.projections = recipients.stream().map(backlog -> backlog.projection).toList();
    this.everyTouchMatters = recipients.stream().anyMatch(Backlog::isScanning);
    this.changes = Stream.<List<Change>>generate(ArrayList::new).limit(projections.size()).toList();
  }

  /** Returns false if the commit is too large to keep, or its state holds only its last part. */
  boolean readAll() {
    if (state.isMultiChunk()) {
      return false;
    }
    if (state.hasDataChanges()) {
      readNodes();
      readRelationships();
    }
    return hasRoom();
  }

  /** Those of nodes come first. */
  List<Change> changesFor(int recipient) {
    return changes.get(recipient);
  }

  private void readNodes() {
    LongDiffSets nodes = state.addedAndRemovedNodes();
    whileRoom(nodes.getRemoved(), id -> addToAll(new Change.OfNode(id, false, null)));
    whileRoom(nodes.getAdded(), id -> readNode(id, true));

    boolean all =
        everyTouchMatters || projections.stream().anyMatch(each -> each.keywords().fromLabels());
    int[] keys = ids(tokens.propertyKeyTokens(), Projection::nodePropertiesRead);
    List<LongDiffSets> relabelled =
        Arrays.stream(ids(tokens.labelTokens(), Projection::labelsNamed))
            .mapToObj(state::nodesWithLabelChanged)
            .filter(change -> !change.isEmpty())
            .toList();
    for (NodeState node : state.modifiedNodes()) {
      long id = node.getId();
      if (hasRoom()
          && !nodes.isAdded(id)
          && state.nodeIsModifiedInThisBatch(id)
          && (all
              || writesAny(node, keys)
              || relabelled.stream().anyMatch(label -> label.isAdded(id) || label.isRemoved(id)))) {
        readNode(id, false);
      }
    }
  }

  private void readRelationships() {
    LongDiffSets relationships = state.addedAndRemovedRelationships();
    whileRoom(relationships.getRemoved(), id -> addToAll(new Change.OfRelationship(id, null)));
    whileRoom(relationships.getAdded(), this::readRelationship);

    int[] keys = ids(tokens.propertyKeyTokens(), Projection::relationshipPropertiesRead);
    for (RelationshipState relationship : state.modifiedRelationships()) {
      if (hasRoom()
          && !relationships.isAdded(relationship.getId())
          && relationship.hasPropertyChanges()
          && (everyTouchMatters || writesAny(relationship, keys))) {
        readRelationship(relationship.getId());
      }
    }
  }

  private int[] ids(TokenHolder kind, Function<Projection, Stream<String>> names) {
    return projections.stream()
        .flatMap(names)
        .mapToInt(kind::getIdByName)
        .filter(id -> id >= 0)
        .toArray();
  }

  private static boolean writesAny(EntityState entity, int[] keys) {
    for (int key : keys) {
      if (entity.isPropertyAdded(key) || entity.isPropertyChangedOrRemoved(key)) {
        return true;
      }
    }
    return false;
  }

  private void readNode(long id, boolean created) {
    NodeRecord.Source source = Entities.source(Entities.node(store(), id));
    for (int i = 0; i < projections.size(); i++) {
      NodeReading record = NodeReading.of(projections.get(i), source);
      if (record != null || !created) {
        add(i, new Change.OfNode(id, created, record));
      }
    }
  }

  private void readRelationship(long id) {
    Relationship relationship = Entities.relationship(store(), id);
    String type = relationship.getType().name();
    for (int i = 0; i < projections.size(); i++) {
      if (projections.get(i).includesType(type)) {
        add(i, new Change.OfRelationship(id, Entities.read(projections.get(i), relationship)));
      }
    }
  }

  /** The writer's own transaction is closed, and its role may not read what an index holds. */
  private Transaction store() {
    if (reading == null) {
      reading = database.beginTx();
    }
    return reading;
  }

  private void whileRoom(LongIterable ids, LongConsumer reader) {
    for (LongIterator each = ids.longIterator(); each.hasNext() && hasRoom(); ) {
      reader.accept(each.next());
    }
  }

  private boolean hasRoom() {
    return changeCount < Backlog.MAX_WEIGHT;
  }

  private void add(int recipient, Change change) {
    changes.get(recipient).add(change);
    changeCount++;
  }

  private void addToAll(Change change) {
    changes.forEach(list -> list.add(change));
    changeCount++;
  }

  @Override
  public void close() {
    if (reading != null) {
      reading.close();
    }
  }
}
