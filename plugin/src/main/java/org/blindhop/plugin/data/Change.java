package org.blindhop.plugin.data;

import org.jspecify.annotations.Nullable;

/** How a commit left one entity. A null record means that it is gone, or no longer projected. */
public sealed interface Change {
  /** {@code created} tells a new node from an old one that may already have relationships. */
  record OfNode(long id, boolean created, @Nullable NodeReading record) implements Change {}

  /** A relationship of a type that the projection reads, whatever its nodes are. */
  record OfRelationship(long id, @Nullable RelationshipRecord record) implements Change {}
}
