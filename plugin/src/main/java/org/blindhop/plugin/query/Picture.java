package org.blindhop.plugin.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Entities;
import org.blindhop.plugin.store.VirtualEntities;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * A distance query as virtual nodes and relationships. It is drawn from the arguments and the
 * result alone, so it can show nothing else.
 */
public record Picture(List<Node> nodes, List<Relationship> relationships) {
  public static Picture of(
      Projection index,
      @Nullable Object source,
      @Nullable Object target,
      DistanceQuery.Result result) {
    List<Object> ends =
        List.of(
            Objects.requireNonNullElse(source, "null"), Objects.requireNonNullElse(target, "null"));
    List<Node> nodes = new ArrayList<>(ends.stream().map(end -> draw(index, end)).toList());
    Double distance = result.distances().get(0);
    // Browser captions a relationship with its type, so that is where the distance must be.
    List<Relationship> relationships =
        new ArrayList<>(
            List.of(
                distance == null
                    ? VirtualEntities.relationship(nodes.get(0), "NO PATH", nodes.get(1), Map.of())
                    : VirtualEntities.relationship(
                        nodes.get(0),
                        "DISTANCE " + Text.number(distance),
                        nodes.get(1),
                        Map.of("distance", distance))));
    if (!result.isLocal()) {
      Node peer = VirtualEntities.node("Peer", Map.of("name", index.peer().orElseThrow()));
      for (int i = 0; i < ends.size(); i++) {
        relationships.add(
            VirtualEntities.relationship(
                nodes.get(i), isRemote(ends.get(i)) ? "NAMED_AT" : "HIDDEN_FROM", peer, Map.of()));
      }
      nodes.add(peer);
    }
    return new Picture(nodes, relationships);
  }

  private static Node draw(Projection index, Object end) {
    Map<?, ?> form =
        end instanceof Map<?, ?> map
            ? map
            : Map.of("key", end instanceof Node node ? keyOf(index, node) : end);
    boolean isSet = form.containsKey("set") || form.containsKey("remoteSet");
    return VirtualEntities.node(
        (isRemote(end) ? "Remote" : "Own") + (isSet ? "Set" : "Node"),
        Map.of("name", String.valueOf(form.values().iterator().next())));
  }

  private static String keyOf(Projection index, Node node) {
    NodeRecord record = Entities.read(index, node);
    return record == null || record.problem() != null ? node.getElementId() : record.key();
  }

  private static boolean isRemote(Object end) {
    return end instanceof Map<?, ?> form && !form.containsKey("set");
  }
}
