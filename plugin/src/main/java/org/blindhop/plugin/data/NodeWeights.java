package org.blindhop.plugin.data;

import java.util.Optional;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** Reads the weight of a node, which follows the rule for all weights and is 0 if it is missing. */
final class NodeWeights {
  private NodeWeights() {}

  /**
   * @throws BadDataException with a sentence that names the node
   */
  static double read(Projection projection, NodeRecord.Source node, String key) {
    if (projection.nodeWeightProperty().isEmpty()) {
      return 0;
    }
    String property = projection.nodeWeightProperty().get();
    try {
      return of(node.property(property));
    } catch (BadDataException e) {
      throw new BadDataException(
          "The weight %s of the node %s %s."
              .formatted(Text.quote(property), Text.quote(key), e.getMessage()));
    }
  }

  /**
   * @throws BadDataException with a clause that says what is wrong with the value
   */
  static double of(@Nullable Object value) {
    return Weights.of(value, Optional.of(0.0));
  }
}
