package org.blindhop.benchmark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Change;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.RelationshipRecord;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.protocols.Party;

/** A real index that follows commits, over data that is in no store. */
public final class MemoryIndex {
  private final Projection projection;
  private final Mirror mirror;
  private final List<Change> nodeChanges = new ArrayList<>();
  private final List<Change> relationshipChanges = new ArrayList<>();
  private final BitSet knownNodes = new BitSet();
  private long relationships;
  private volatile Optional<HbIndex> latest = Optional.empty();

  /** One bank's, with a set of flagged nodes. {@code more} has further keys of its projection. */
  public MemoryIndex(Party bank, Map<String, Object> more) {
    Map<String, Object> config = new HashMap<>(more);
    config.putAll(
        Map.of(
            "keyProperty",
            "key",
            "ownerProperty",
            "bank",
            "peer",
            SplitGraph.BANKS.of(bank.other()),
            "sets",
            Map.of(SplitGraph.FLAGGED, "Flagged")));
    projection =
        Projection.of(
            new ConfigMap(config, Projection.KEYS), Optional.of(SplitGraph.BANKS.of(bank)));
    mirror = new Mirror(projection);
  }

  public synchronized boolean has(int node) {
    return knownNodes.get(node);
  }

  /** Adds or changes a node. */
  public synchronized void put(int node, String key, Role role, boolean flagged, boolean excluded) {
    NodeRecord record =
        new NodeRecord(node, key, role, excluded, flagged ? 1 : 0, List.of(), 0, null);
    if (latest.isEmpty()) {
      mirror.putNode(node, record);
    } else {
      nodeChanges.add(new Change.OfNode(node, !knownNodes.get(node), record));
    }
    knownNodes.set(node);
  }

  /** Its relationships must go in the same commit. */
  public synchronized void removeNode(int node) {
    knownNodes.clear(node);
    nodeChanges.add(new Change.OfNode(node, false, null));
  }

  /** Returns the relationship's id. */
  public synchronized long add(int start, int end, Payment payment) {
    RelationshipRecord record = new RelationshipRecord(start, end, payment, null);
    if (latest.isEmpty()) {
      mirror.putRelationship(relationships, record);
    } else {
      relationshipChanges.add(new Change.OfRelationship(relationships, record));
    }
    return relationships++;
  }

  public synchronized void remove(long relationship) {
    relationshipChanges.add(new Change.OfRelationship(relationship, null));
  }

  /** The first builds the index. Later ones must be of the kind that needs no rebuild. */
  public synchronized HbIndex commit() {
    Optional<HbIndex> before = latest;
    List<Change> changes =
        Stream.concat(nodeChanges.stream(), relationshipChanges.stream()).toList();
    nodeChanges.clear();
    relationshipChanges.clear();
    if (before.isEmpty()) {
      latest =
          Optional.of(
              HbIndex.build(
                  Index.Source.of(projection, mirror),
                  Runtime.getRuntime().availableProcessors(),
                  Progress.NONE));
    } else if (!changes.isEmpty()) {
      latest = Optional.of(before.get().grow(mirror.apply(changes)).orElseThrow());
      before.get().retire();
    }
    return latest();
  }

  public HbIndex latest() {
    return latest.orElseThrow();
  }
}
