package org.blindhop.plugin.data;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the projected data under the store's ids, which it keeps in memory only.
 *
 * <p>Neo4j has no snapshots, so a scan beside writers may see half of a commit. Replaying the
 * commits that overlapped the scan onto this copy gives the exact state after the last of them.
 */
public final class Mirror {
  private final LongObjectHashMap<NodeRecord> nodes = new LongObjectHashMap<>();
  private final RelationshipTable relationships = new RelationshipTable();

  /** A relationship with both its nodes. */
  record Edge(NodeRecord start, NodeRecord end, RelationshipRecord relationship) {}

  /** What commits did to the projected graph. */
  public static final class Effect {
    final Map<String, NodeRecord> newNodes = new LinkedHashMap<>();
    final Map<String, NodeRecord> regroupedNodes = new HashMap<>();
    final List<Edge> newEdges = new ArrayList<>();
    private boolean onlyGrows = true;
    private boolean reweighs;

    /** Whether they only added nodes and relationships, lightened weights and changed sets. */
    public boolean onlyGrows() {
      return onlyGrows;
    }

    /**
     * Whether they only added nodes and relationships, and changed sets, keywords and node weights.
     */
    public boolean onlyAdds() {
      return onlyGrows && !reweighs;
    }

    public int newRelationships() {
      return newEdges.size();
    }

    public boolean isEmpty() {
      return onlyGrows && newNodes.isEmpty() && regroupedNodes.isEmpty() && newEdges.isEmpty();
    }
  }

  /** For a scan. */
  public void putNode(long id, NodeRecord record) {
    nodes.put(id, record);
  }

  /** For a scan. */
  public void putRelationship(long id, RelationshipRecord record) {
    relationships.put(id, record);
  }

  /** Within one commit, the changes of nodes must come before those of relationships. */
  public Effect apply(List<Change> changes) {
    Effect effect = new Effect();
    for (Change change : changes) {
      if (change instanceof Change.OfNode node) {
        effect.onlyGrows &= apply(node, effect);
      } else if (change instanceof Change.OfRelationship relationship) {
        effect.onlyGrows &= apply(relationship, effect);
      }
    }
    return effect;
  }

  private boolean apply(Change.OfNode change, Effect effect) {
    NodeRecord after = change.record();
    NodeRecord before = after == null ? nodes.remove(change.id()) : nodes.put(change.id(), after);
    if (Objects.equals(before, after)) {
      return true;
    }
    if (after == null || after.problem() != null) {
      return false;
    }
    if (before == null) {
      return change.created() && effect.newNodes.put(after.key(), after) == null;
    }
    effect.regroupedNodes.put(after.key(), after);
    return before.differsOnlyInGroups(after);
  }

  private boolean apply(Change.OfRelationship change, Effect effect) {
    RelationshipRecord after = change.record();
    RelationshipRecord before = relationships.put(change.id(), after);
    Edge old = edge(before);
    Edge fresh = edge(after);
    if (Objects.equals(old, fresh)) {
      return true;
    }
    if (fresh == null || fresh.relationship().problem() != null) {
      return false;
    }
    effect.newEdges.add(fresh);
    effect.reweighs |= old != null;
    return old == null || isLighterCopy(fresh.relationship(), old.relationship());
  }

  private static boolean isLighterCopy(RelationshipRecord after, RelationshipRecord before) {
    return after.start() == before.start()
        && after.end() == before.end()
        && after.weight() < before.weight();
  }

  private @Nullable Edge edge(@Nullable RelationshipRecord relationship) {
    if (relationship == null || relationship.start() == relationship.end()) {
      return null;
    }
    NodeRecord start = nodes.get(relationship.start());
    NodeRecord end = nodes.get(relationship.end());
    // What lies between two of the peer's nodes is for the peer's index to know.
    return start == null || end == null || (start.stub() && end.stub())
        ? null
        : new Edge(start, end, relationship);
  }

  /** In the order of their ids, which tends to keep neighbours together. */
  List<NodeRecord> nodes() {
    return Arrays.stream(nodes.keys().toArray()).sorted().mapToObj(nodes::get).toList();
  }

  void forEachEdge(Consumer<Edge> action) {
    relationships.forEach(
        relationship -> {
          Edge edge = edge(relationship);
          if (edge != null) {
            action.accept(edge);
          }
        });
  }

  public int nodeCount() {
    return nodes.size();
  }

  public int relationshipCount() {
    return relationships.size();
  }
}
