package org.blindhop.plugin.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Applies some commits to a projected graph, at a cost of about what they changed.
 *
 * <p>Each relationship and transaction node gives up its edges just before the first thing that it
 * depends on changes, and gives its new ones at the end. So the order of the changes does not
 * matter.
 */
final class Revision {
  /** The nodes that a key had and has. */
  record NodeChange(@Nullable NodeRecord before, @Nullable NodeRecord after) {}

  final List<NodeChange> nodeChanges = new ArrayList<>();
  final List<Mirror.Edge> edgesBefore = new ArrayList<>();
  final List<Mirror.Edge> edgesAfter = new ArrayList<>();

  private final ProjectedGraph graph;
  private final StoredGraph stored;
  private final Links withdrawn;
  private final Set<Long> touchedRelationships = new LinkedHashSet<>();

  /** Each may be a transaction node or a detour, before or after. */
  private final Set<Long> touchedNodes = new LinkedHashSet<>();

  private final Set<Long> toResolve = new LinkedHashSet<>();
  private final Map<String, Optional<NodeRecord>> nodesBefore = new LinkedHashMap<>();

  Revision(ProjectedGraph graph) {
    this.graph = graph;
    this.stored = graph.stored;
    this.withdrawn = graph.links(graph.findings.removing, edgesBefore::add);
  }

  /** Returns false if only the stored entities are right now, and the graph must be made anew. */
  boolean apply(List<Change> changes) {
    for (Change change : changes) {
      if (change instanceof Change.OfNode node) {
        change(node.id(), node.record());
      } else if (change instanceof Change.OfRelationship relationship) {
        change(relationship.id(), relationship.record());
      }
    }
    resolveNodes();
    Links added = graph.links(graph.findings.adding, edgesAfter::add);
    touchedRelationships.forEach(id -> added.ofRelationship(stored.relationships.get(id)));
    touchedNodes.forEach(added::ofTransaction);
    touchedNodes.forEach(graph.detours::review);
    return keepOneKindOfTime();
  }

  private void change(long id, @Nullable NodeReading after) {
    NodeReading before = stored.nodes.get(id);
    if (Objects.equals(before, after)) {
      return;
    }
    touchNode(id);
    toResolve.add(id);
    remember(ProjectedNodes.keyOf(before));
    remember(ProjectedNodes.keyOf(after));
    graph.nodes.leave(id, before);
    stored.putNode(id, after);
    graph.nodes.enter(id, after);
    if (!Objects.equals(
        before == null ? null : before.owner(), after == null ? null : after.owner())) {
      stored.ownerLinks.recordsAt(id).forEach(link -> toResolve.add(link.otherEnd(id)));
    }
  }

  private void change(long id, @Nullable RelationshipRecord after) {
    touchRelationship(id);
    if (after != null) {
      touchNode(after.start());
      touchNode(after.end());
    }
    resolveEnds(stored.ownerLinks.get(id));
    stored.putRelationship(id, after);
    resolveEnds(stored.ownerLinks.get(id));
  }

  private void resolveEnds(@Nullable RelationshipRecord ownerLink) {
    if (ownerLink != null) {
      toResolve.add(ownerLink.start());
      toResolve.add(ownerLink.end());
    }
  }

  /** Must come before the first change to who has the key. */
  private void remember(@Nullable String key) {
    if (key != null) {
      nodesBefore.computeIfAbsent(key, unused -> Optional.ofNullable(graph.nodes.withKey(key)));
    }
  }

  private void resolveNodes() {
    LongConsumer beforeMove = id -> stored.relationships.forEachIdAt(id, this::touchRelationship);
    for (long id : toResolve) {
      String key = ProjectedNodes.keyOf(stored.nodes.get(id));
      remember(key);
      if (key == null) {
        graph.nodes.place(id, null, beforeMove);
      }
    }
    nodesBefore.forEach(
        (key, node) -> {
          NodeRecord before = node.orElse(null);
          NodeRecord after = graph.nodes.resolve(key, before, beforeMove);
          if (!Objects.equals(before, after)) {
            nodeChanges.add(new NodeChange(before, after));
          }
        });
  }

  private void touchRelationship(long id) {
    RelationshipRecord relationship =
        touchedRelationships.add(id) ? stored.relationships.get(id) : null;
    if (relationship != null) {
      withdrawn.ofRelationship(relationship);
      touchNode(relationship.start());
      touchNode(relationship.end());
    }
  }

  private void touchNode(long id) {
    if (touchedNodes.add(id)) {
      withdrawn.ofTransaction(id);
    }
  }

  private boolean keepOneKindOfTime() {
    TimeKinds times = graph.times;
    edgesBefore.forEach(edge -> times.count(edge, -1));
    edgesBefore.removeIf(edge -> !times.admits(edge, graph.findings.removing));
    boolean hasOtherTimes = !times.isEmpty();
    edgesAfter.forEach(edge -> times.count(edge, 1));
    if (times.choose() && hasOtherTimes) {
      return false;
    }
    edgesAfter.removeIf(edge -> !times.admits(edge, graph.findings.adding));
    return true;
  }
}
