package org.blindhop.plugin.query;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.Keys;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.NodeGroup;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.plugin.store.Entities;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/** Reads the endpoints that a user passes, against one version of an index. */
final class Endpoints {
  private static final List<String> FORMS = List.of("set", "remote", "remoteSet");

  private final String name;
  private final AskedIndex index;
  private final Projection projection;

  /** An endpoint of ours that names no node that a search can start from. */
  static final class Missing extends RuntimeException {
    Missing(@Nullable String message) {
      super(message);
    }
  }

  Endpoints(String name, AskedIndex index) {
    this.name = name;
    this.index = index;
    this.projection = index.graph().projection();
  }

  End read(@Nullable Object endpoint) {
    if (endpoint instanceof Node node) {
      return End.ours(byKey(keyOf(node), "An index holds committed nodes only."));
    }
    if (!(endpoint instanceof Map<?, ?> map)) {
      return End.ours(byPassedKey(endpoint));
    }
    if (map.size() != 1 || !FORMS.containsAll(map.keySet())) {
      String hint =
          map.size() == 1
              ? " " + Text.suggestion(String.valueOf(map.keySet().iterator().next()), FORMS)
              : "";
      throw new IllegalArgumentException(
          "An endpoint is a node, a key, {set: name}, {remote: key} or {remoteSet: name}, but this is "
              + Text.quote(map)
              + "."
              + hint);
    }
    if (map.containsKey("set")) {
      return End.ours(bySet(Names.of("a set", map.get("set"))));
    }
    if (projection.peer().isEmpty()) {
      throw new IllegalArgumentException(
          "The index "
              + Text.quote(name)
              + " is local, so no endpoint can be remote. Build it with peer and ownerProperty.");
    }
    return map.containsKey("remote")
        ? byRemoteKey(remoteKey(map.get("remote")))
        : End.remote(EndName.Kind.SET, Names.of("a set", map.get("remoteSet")));
  }

  /** A public node is ours as much as the peer's, so the peer need not hear of it. */
  private End byRemoteKey(String key) {
    return index.isPublic(key)
        ? End.ours(index.find(key).orElseThrow())
        : End.remote(EndName.Kind.KEY, key);
  }

  private String keyOf(Node node) {
    NodeRecord record = Entities.read(projection, node);
    if (record == null) {
      String id = Text.quote(node.getElementId());
      List<String> labels = projection.labelsProjected();
      throw new Missing(
          labels.isEmpty() || labels.stream().map(Label::label).anyMatch(node::hasLabel)
              ? "The index %s leaves out the node %s, by excludeLabels or transactionNodes."
                  .formatted(Text.quote(name), id)
              : "The node %s has none of the labels of the index %s: %s."
                  .formatted(id, Text.quote(name), Text.list(labels)));
    }
    if (record.problem() != null) {
      throw new Missing(record.problem());
    }
    return record.key();
  }

  /**
   * The peer answers null for a key that it lacks, so a key of the wrong form must not get there.
   */
  private String remoteKey(@Nullable Object value) {
    String key = Keys.passed(value, projection.normalizeKeys());
    Optional<String> misfit = projection.keyRule().misfit(requireNonNull(value));
    if (misfit.isPresent()) {
      throw new IllegalArgumentException(
          "The index %s cannot have the key %s. %s"
              .formatted(Text.quote(name), Text.quote(value), misfit.get()));
    }
    return key;
  }

  private NodeGroup byPassedKey(@Nullable Object value) {
    String key;
    try {
      key = Keys.passed(value, projection.normalizeKeys());
    } catch (IllegalArgumentException e) {
      throw new Missing(e.getMessage());
    }
    return byKey(
        key, projection.keyRule().misfit(requireNonNull(value)).orElseGet(() -> hintFor(key)));
  }

  private String hintFor(String key) {
    if (projection.peer().isPresent()) {
      return "If it is the peer's, pass {remote: " + Text.quote(key) + "}.";
    }
    return projection.excludesNodes()
        ? "It holds committed nodes only, and none with one of its excludeLabels."
        : "An index holds committed nodes only.";
  }

  private NodeGroup byKey(String key, String hint) {
    NodeGroup node =
        index
            .find(key)
            .orElseThrow(
                () ->
                    new Missing(
                        "The index %s has no node with the key %s. %s"
                            .formatted(Text.quote(name), Text.quote(key), hint)));
    LiveNodes nodes = index.graph().nodes();
    if (nodes.numberOf(key) == LiveNodes.ABSENT) {
      return node;
    }
    NodeRecord record = nodes.record(nodes.numberOf(key));
    if (record.excluded()) {
      throw new Missing(
          "The node %s has one of the excludeLabels, so no path starts or ends at it. Ask an index that is built without that label."
              .formatted(Text.quote(key)));
    }
    if (record.role() == Role.SHARED) {
      throw new Missing(
          "The node %s is shared, by sharedLabels or sharedOwners, so it cannot be an endpoint. Ask about a node of ours that is linked to it."
              .formatted(Text.quote(key)));
    }
    if (node.hasLooseStub()) {
      throw new Missing(
          "The node %1$s is the peer's and has no relationship with ours. To name it to the peer, pass {remote: %1$s}."
              .formatted(Text.quote(key)));
    }
    return node;
  }

  private NodeGroup bySet(String set) {
    return index
        .findSet(set)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The index %s has no set %s. %s"
                        .formatted(
                            Text.quote(name),
                            Text.quote(set),
                            Text.suggestion(set, projection.sets().keySet()))));
  }
}
