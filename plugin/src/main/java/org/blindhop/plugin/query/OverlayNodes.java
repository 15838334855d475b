package org.blindhop.plugin.query;

import java.util.Map;
import java.util.Optional;
import org.blindhop.plugin.store.VirtualEntities;
import org.neo4j.graphdb.Node;

/** The virtual nodes that stand in results for an overlay's keys, and that users may pass back. */
final class OverlayNodes {
  private static final String LABEL = "Overlay";
  private static final String KEY = "key";

  private OverlayNodes() {}

  static Node virtual(String key) {
    return VirtualEntities.node(LABEL, Map.of(KEY, key));
  }

  /** Empty for a stored node, whose element id is never negative. */
  static Optional<String> keyOfVirtual(Node node) {
    return node.getElementId().startsWith("-") && node.getProperty(KEY, null) instanceof String key
        ? Optional.of(key)
        : Optional.empty();
  }
}
