package org.blindhop.plugin.data;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a projection makes of one stored node, without a look at its neighbours. */
public sealed interface NodeReading permits NodeRecord, PaymentRecord, NodeReading.Bystander {
  /**
   * A node that is not in the graph, but may name the owner of some that are.
   *
   * @param excluded it is left out on purpose, so paths through it are not missed
   */
  record Bystander(@Nullable Owner owner, boolean excluded) implements NodeReading {}

  @Nullable Owner owner();

  /** Null if the node does not matter to the projection. */
  static @Nullable NodeReading of(Projection projection, NodeRecord.Source node) {
    List<String> labels = node.labels();
    boolean excluded = !Collections.disjoint(projection.excludeLabels(), labels);
    if (projection.transactionNodes().filter(nodes -> labels.contains(nodes.label())).isPresent()) {
      return excluded ? new Bystander(null, true) : projection.paymentRule().read(node::property);
    }
    List<String> projected = projection.labelsProjected();
    if (!projected.isEmpty() && Collections.disjoint(projected, labels)) {
      Owner owner =
          projection.ownership().relationship().isPresent()
              ? projection.ownership().read(node)
              : null;
      return owner == null ? null : new Bystander(owner, excluded);
    }
    NodeRecord record = NodeRecord.of(projection, node, excluded);
    // An excluded node is kept only so that the peer can be told its key.
    return excluded && (projection.peer().isEmpty() || record.problem() != null)
        ? new Bystander(record.owner(), true)
        : record;
  }
}
