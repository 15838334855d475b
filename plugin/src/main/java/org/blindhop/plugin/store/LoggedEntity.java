package org.blindhop.plugin.store;

import static org.neo4j.kernel.api.database.enrichment.TxEnrichmentVisitor.ADDED_MARKER;
import static org.neo4j.kernel.api.database.enrichment.TxEnrichmentVisitor.DELETED_MARKER;
import static org.neo4j.kernel.api.database.enrichment.TxEnrichmentVisitor.MODIFIED_MARKER;
import static org.neo4j.kernel.api.database.enrichment.TxEnrichmentVisitor.NO_MORE_PROPERTIES;
import static org.neo4j.kernel.api.database.enrichment.TxEnrichmentVisitor.UNKNOWN_POSITION;

import com.carrotsearch.hppc.IntIntHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.EntityType;
import org.neo4j.kernel.api.database.enrichment.DeltaType;
import org.neo4j.kernel.api.database.enrichment.ValuesReader;
import org.neo4j.storageengine.api.enrichment.Enrichment;
import org.neo4j.values.storable.Value;

/**
 * A node or relationship as a fully enriched commit left it. The log has its state before the
 * commit and the changes to that, in the layout of Neo4j's {@code TxEnrichmentVisitor}: an entry of
 * fixed size in the details points into the changes, and those point into the values.
 */
final class LoggedEntity {
  // Offsets in an entry, which starts with the entity's id.
  private static final int KIND = 8;
  private static final int DELTA = 9;
  private static final int PROPERTIES = 14;
  private static final int PROPERTY_CHANGES = 18;
  private static final int NODE_LABELS = 22;
  private static final int NODE_LABEL_CHANGES = 26;
  private static final int RELATIONSHIP_TYPE = 22;
  private static final int RELATIONSHIP_START = 26;
  private static final int RELATIONSHIP_END = 30;
  private static final int NODE_BYTES = 30;
  private static final int RELATIONSHIP_BYTES = 34;

  private final ByteBuffer details;
  private final ByteBuffer changes;
  private final ByteBuffer values;
  private final int entry;

  private LoggedEntity(ByteBuffer details, ByteBuffer changes, ByteBuffer values, int entry) {
    this.details = details;
    this.changes = changes;
    this.values = values;
    this.entry = entry;
  }

  /** The entities that a commit created, changed or deleted. */
  static List<LoggedEntity> allIn(Enrichment.Read enrichment) {
    ByteBuffer details = enrichment.entityDetails();
    ByteBuffer changes = enrichment.entityChanges();
    ByteBuffer values = enrichment.values();
    List<LoggedEntity> written = new ArrayList<>();
    int entry = 0;
    while (entry < details.limit()) {
      LoggedEntity entity = new LoggedEntity(details, changes, values, entry);
      if (!entity.is(DeltaType.STATE)) {
        written.add(entity);
      }
      entry += entity.isNode() ? NODE_BYTES : RELATIONSHIP_BYTES;
    }
    // The layout has no version. A later Neo4j that changes it must cause a scan, not a misreading.
    if (entry != details.limit() || written.size() != enrichment.numberOfEntities()) {
      throw new IllegalStateException("The enrichment has an unknown layout.");
    }
    return written;
  }

  long id() {
    return details.getLong(entry);
  }

  boolean isNode() {
    return details.get(entry + KIND) == EntityType.NODE.id();
  }

  boolean is(DeltaType delta) {
    return details.get(entry + DELTA) == delta.id();
  }

  int type() {
    return field(RELATIONSHIP_TYPE);
  }

  long start() {
    return details.getLong(field(RELATIONSHIP_START));
  }

  long end() {
    return details.getLong(field(RELATIONSHIP_END));
  }

  /** In the order in which the store lists them. */
  Set<Integer> labels() {
    Set<Integer> labels = new TreeSet<>();
    if (seek(NODE_LABELS)) {
      readLabels(labels::add);
    }
    if (seek(NODE_LABEL_CHANGES)) {
      readLabels(labels::add);
      readLabels(labels::remove);
    }
    return labels;
  }

  private void readLabels(IntConsumer action) {
    for (int left = changes.getInt(); left > 0; left--) {
      action.accept(changes.getInt());
    }
  }

  /** By the key's token. Only the values that are asked for are decoded. */
  IntFunction<@Nullable Object> properties() {
    IntIntHashMap positions = new IntIntHashMap();
    IntConsumer set = key -> positions.put(key, changes.getInt());
    if (seek(PROPERTIES)) {
      readProperties(set);
    }
    byte markers = seek(PROPERTY_CHANGES) ? changes.get() : 0;
    if ((markers & ADDED_MARKER) != 0) {
      readProperties(set);
    }
    if ((markers & MODIFIED_MARKER) != 0) {
      readProperties(pastOldValue(set));
    }
    if ((markers & DELETED_MARKER) != 0) {
      readProperties(pastOldValue(positions::remove));
    }
    return key -> positions.containsKey(key) ? valueAt(positions.get(key)) : null;
  }

  private IntConsumer pastOldValue(IntConsumer action) {
    return key -> {
      changes.position(changes.position() + Integer.BYTES);
      action.accept(key);
    };
  }

  private void readProperties(IntConsumer action) {
    for (int key = changes.getInt(); key != NO_MORE_PROPERTIES; key = changes.getInt()) {
      action.accept(key);
    }
  }

  private Object valueAt(int position) {
    return ((Value) ValuesReader.from(values.position(position))).asObjectCopy();
  }

  /** Returns false if the entry has no such part. */
  private boolean seek(int part) {
    if (field(part) == UNKNOWN_POSITION) {
      return false;
    }
    changes.position(field(part));
    return true;
  }

  private int field(int offset) {
    return details.getInt(entry + offset);
  }
}
