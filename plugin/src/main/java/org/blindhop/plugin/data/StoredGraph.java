package org.blindhop.plugin.data;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entities that a projection reads, each as it is by itself, under the store's ids. */
final class StoredGraph {
  final Projection projection;
  final LongObjectHashMap<NodeReading> nodes = new LongObjectHashMap<>();

  /** Links, and the legs of transaction nodes. */
  final RelationshipTable relationships = new RelationshipTable();

  /** Apart, so that finding an account's owner does not pass all its payments. */
  final RelationshipTable ownerLinks = new RelationshipTable();

  StoredGraph(Projection projection) {
    this.projection = projection;
  }

  void putNode(long id, @Nullable NodeReading reading) {
    if (reading == null) {
      nodes.remove(id);
    } else {
      nodes.put(id, reading);
    }
  }

  void putRelationship(long id, @Nullable RelationshipRecord record) {
    boolean links =
        record != null && (projection.linksBy(record.type()) || projection.hasLeg(record.type()));
    relationships.put(id, links ? record : null);
    ownerLinks.put(
        id, record != null && projection.ownership().goesBy(record.type()) ? record : null);
  }

  /** In their order, which tends to keep neighbours together. */
  long[] nodeIds() {
    long[] ids = nodes.keys().toArray();
    Arrays.sort(ids);
    return ids;
  }

  /** The owners that a node is linked to or, without any, the one that it names itself. */
  List<Owner> ownersOf(long id, NodeRecord node) {
    List<Owner> owners = new ArrayList<>(1);
    if (!node.hasSharedLabel()) {
      for (RelationshipRecord link : ownerLinks.recordsAt(id)) {
        NodeReading other = nodes.get(link.otherEnd(id));
        Owner owner = other == null ? null : other.owner();
        if (owner != null && !owner.equals(Owner.SHARED_LABEL)) {
          owners.add(owner);
        }
      }
    }
    if (owners.isEmpty() && node.owner() != null) {
      owners.add(node.owner());
    }
    return owners;
  }
}
