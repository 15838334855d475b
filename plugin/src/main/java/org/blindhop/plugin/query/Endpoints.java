package org.blindhop.plugin.query;

import java.util.List;
import java.util.Map;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.BadDataException;
import org.blindhop.plugin.data.Keys;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.NodeGroup;
import org.blindhop.plugin.store.Entities;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Reads the endpoints that a user passes, against one version of an index. */
final class Endpoints {
  private static final List<String> FORMS = List.of("set", "remote", "remoteSet");

  private final String name;
  private final HbIndex index;
  private final Projection projection;

  Endpoints(String name, HbIndex index) {
    this.name = name;
    this.index = index;
    this.projection = index.graph().projection();
  }

  End read(@Nullable Object endpoint) {
    if (endpoint instanceof Node node) {
      return End.ours(byKey(keyOf(node), false));
    }
    if (!(endpoint instanceof Map<?, ?> map)) {
      return End.ours(byKey(key(endpoint), true));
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
        ? End.remote(EndName.Kind.KEY, key(map.get("remote")))
        : End.remote(EndName.Kind.SET, Names.of("a set", map.get("remoteSet")));
  }

  private String keyOf(Node node) {
    NodeRecord record = Entities.read(projection, node);
    if (record == null) {
      throw new IllegalArgumentException(
          "The node %s has none of the labels of the index %s: %s."
              .formatted(
                  Text.quote(node.getElementId()),
                  Text.quote(name),
                  Text.list(projection.nodeLabels())));
    }
    if (record.problem() != null) {
      throw new BadDataException(record.problem());
    }
    return record.key();
  }

  private String key(@Nullable Object value) {
    return Keys.passed(value, projection.normalizeKeys());
  }

  private NodeGroup byKey(String key, boolean mayBeRemote) {
    String remote = "pass {remote: " + Text.quote(key) + "}";
    String hint =
        mayBeRemote && projection.peer().isPresent()
            ? "If it is the peer's, " + remote + "."
            : "An index holds committed nodes only.";
    NodeGroup node =
        index
            .find(key)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The index %s has no node with the key %s. %s"
                            .formatted(Text.quote(name), Text.quote(key), hint)));
    if (node.hasLooseStub()) {
      throw new IllegalArgumentException(
          "The node %s is the peer's and has no relationship with ours. To name it to the peer, %s."
              .formatted(Text.quote(key), remote));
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
