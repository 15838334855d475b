package org.blindhop.plugin.data;

import java.util.Optional;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** Reads the weight of a node, which follows the rule for all weights and is 0 if it is missing. */
final class NodeWeights {
  private NodeWeights() {}

  /** The record with the node's weight, or with a problem if that is bad. */
  static NodeRecord weigh(Projection projection, NodeRecord.Source node, NodeRecord record) {
    if (projection.nodeWeightProperty().isEmpty()) {
      return record;
    }
    String property = projection.nodeWeightProperty().get();
    double weight = 0;
    String problem = null;
    try {
      weight = of(node.property(property));
    } catch (BadDataException e) {
      problem =
          "The weight %s of the node %s %s."
              .formatted(Text.quote(property), Text.quote(record.key()), e.getMessage());
    }
    return new NodeRecord(
        record.id(),
        record.key(),
        record.stub(),
        record.sets(),
        record.keywords(),
        weight,
        problem);
  }

  /**
   * @throws BadDataException with a clause that says what is wrong with the value
   */
  static double of(@Nullable Object value) {
    return Weights.of(value, Optional.of(0.0));
  }
}
