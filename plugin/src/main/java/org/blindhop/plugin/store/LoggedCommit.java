package org.blindhop.plugin.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.NodeReading;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.database.enrichment.DeltaType;
import org.neo4j.storageengine.api.enrichment.Enrichment;
import org.neo4j.token.TokenHolders;
import org.neo4j.token.api.TokenHolder;
import org.neo4j.token.api.TokenNotFoundException;
import org.neo4j.values.ElementIdMapper;

/**
 * Works out what a commit did to a projection from its enrichment alone. The store is no help, as
 * it may already hold later commits.
 */
final class LoggedCommit {
  /** As in {@link CommitReader}: a key may pass from a deleted node to a new one. */
  private static final List<DeltaType> ORDER =
      List.of(DeltaType.DELETED, DeltaType.ADDED, DeltaType.MODIFIED);

  private final List<LoggedEntity> entities;
  private final TokenHolders tokens;
  private final ElementIdMapper elementIds;

  LoggedCommit(Enrichment.Read enrichment, TokenHolders tokens, ElementIdMapper elementIds) {
    this.entities = LoggedEntity.allIn(enrichment);
    this.tokens = tokens;
    this.elementIds = elementIds;
  }

  /** Those of nodes come first. */
  List<Change> changesTo(Projection projection) {
    List<Change> changes = new ArrayList<>();
    for (LoggedEntity node : inOrder().filter(LoggedEntity::isNode).toList()) {
      boolean created = node.is(DeltaType.ADDED);
      NodeReading record =
          node.is(DeltaType.DELETED) ? null : NodeReading.of(projection, source(node));
      if (record != null || !created) {
        changes.add(new Change.OfNode(node.id(), created, record));
      }
    }
    for (LoggedEntity relationship : inOrder().filter(entity -> !entity.isNode()).toList()) {
      if (relationship.is(DeltaType.DELETED)) {
        changes.add(new Change.OfRelationship(relationship.id(), null));
      } else if (projection.includesType(typeOf(relationship))) {
        changes.add(new Change.OfRelationship(relationship.id(), read(projection, relationship)));
      }
    }
    return changes;
  }

  private Stream<LoggedEntity> inOrder() {
    return ORDER.stream().flatMap(delta -> entities.stream().filter(entity -> entity.is(delta)));
  }

  private RelationshipRecord read(Projection projection, LoggedEntity relationship) {
    return RelationshipRecord.read(
        projection,
        typeOf(relationship),
        relationship.start(),
        relationship.end(),
        properties(relationship));
  }

  private NodeRecord.Source source(LoggedEntity node) {
    List<String> labels =
        node.labels().stream().map(label -> name(tokens.labelTokens(), label)).toList();
    Function<String, @Nullable Object> properties = properties(node);
    return new NodeRecord.Source() {
      @Override
      public long id() {
        return node.id();
      }

      @Override
      public List<String> labels() {
        return labels;
      }

      @Override
      public @Nullable Object property(String name) {
        return properties.apply(name);
      }

      @Override
      public String elementId() {
        return elementIds.nodeElementId(node.id());
      }
    };
  }

  private Function<String, @Nullable Object> properties(LoggedEntity entity) {
    IntFunction<@Nullable Object> byToken = entity.properties();
    return name -> byToken.apply(tokens.propertyKeyTokens().getIdByName(name));
  }

  private String typeOf(LoggedEntity relationship) {
    return name(tokens.relationshipTypeTokens(), relationship.type());
  }

  private static String name(TokenHolder kind, int token) {
    try {
      return kind.getTokenById(token).name();
    } catch (TokenNotFoundException e) {
      throw new IllegalStateException("The log has a token that the store does not know.", e);
    }
  }
}
