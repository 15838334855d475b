package org.blindhop.plugin.store;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * Nodes and relationships that are in no store, for Browser to draw. They are proxies, because each
 * Neo4j release has other methods in these interfaces, and only a few are needed to send one to a
 * client.
 */
public final class VirtualEntities {
  /** Negative, so that they are never a stored entity's. */
  private static final AtomicLong IDS = new AtomicLong();

  private VirtualEntities() {}

  public static Node node(String label, Map<String, Object> properties) {
    return entity(Node.class, properties, Map.of("getLabels", List.of(Label.label(label))));
  }

  public static Relationship relationship(
      Node start, String type, Node end, Map<String, Object> properties) {
    return entity(
        Relationship.class,
        properties,
        Map.of(
            "getType",
            RelationshipType.withName(type),
            "getStartNode",
            start,
            "getEndNode",
            end,
            "getStartNodeId",
            Entities.id(start),
            "getEndNodeId",
            Entities.id(end)));
  }

  private static <T> T entity(
      Class<T> type, Map<String, Object> properties, Map<String, Object> getters) {
    long id = IDS.decrementAndGet();
    InvocationHandler handler =
        (self, method, arguments) ->
            switch (method.getName()) {
              case "getId" -> id;
              case "getElementId", "toString" -> Long.toString(id);
              case "getAllProperties" -> properties;
              case "getPropertyKeys" -> properties.keySet();
              case "hasProperty" -> properties.containsKey(arguments[0]);
              case "getProperty" ->
                  properties.getOrDefault(arguments[0], arguments.length > 1 ? arguments[1] : null);
              case "hashCode" -> Long.hashCode(id);
              case "equals" ->
                  arguments[0] instanceof Entity other
                      && other.getElementId().equals(Long.toString(id));
              default ->
                  Optional.ofNullable(getters.get(method.getName()))
                      .orElseThrow(
                          () ->
                              new UnsupportedOperationException(
                                  "This is only a picture of a node or relationship, and is not in the database."));
            };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
